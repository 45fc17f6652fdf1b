"""Runs the examples in the docs: `console` blocks as transcripts, `pycon` blocks as doctests."""

import doctest
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    found = {
        page: re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)
        for page in PAGES
    }
    return [pytest.param("".join(texts), id=page.name) for page, texts in found.items() if texts]


@pytest.mark.parametrize("transcript", blocks("console"))
def test_commands(wlsym, transcript):
    os.symlink(wlsym.molecules, "molecules")
    environment = {**os.environ, "PATH": f"{wlsym.path.parent}:{os.environ['PATH']}"}
    for step in re.split(r"^\$ ", transcript, flags=re.M)[1:]:
        command, expected = step.split("\n", 1)
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            env=environment,
            capture_output=True,
            text=True,
        )
        assert (run.returncode, run.stdout) == (0, expected), command + run.stderr


@pytest.mark.parametrize("session", blocks("pycon"))
def test_python(wlsym, session):
    os.symlink(wlsym.molecules, "molecules")
    test = doctest.DocTestParser().get_doctest(session, {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+\.\w+)[#)]", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_cpp_examples_are_those_that_ci_compiles():
    for source in ROOT.glob("tests/consumer/*.cpp"):
        assert source.read_text() in (ROOT / "docs/libraries.md").read_text()
