import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


class Program:
    """Runs wlsym in a test's own folder."""

    path = ROOT / os.environ.get("WLSYM", "build/bin/wlsym")
    molecules = ROOT / "molecules"

    def __call__(self, *arguments, stdin=b"", status=0, **options):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        run = subprocess.run(
            [self.path, *map(str, arguments)],
            input=data,
            capture_output=True,
            timeout=300,
            **options,
        )
        run.out, run.err = run.stdout.decode(), run.stderr.decode()  # both must be UTF-8
        assert run.returncode == status, run.err
        assert "Sanitizer" not in run.err and "runtime error" not in run.err, run.err
        return run

    def records(self, *arguments, **options):
        out = self(*arguments, "--format", "jsonl", **options).out
        return [json.loads(line) for line in out.split("\n")[:-1]]

    def one(self, *arguments, **options):
        [record] = self.records(*arguments, **options)
        return record

    def same(self, first, second):
        """Whether they are one molecule, with the same stereo stated and the same left open."""
        relation = self.one("compare", first, second)["relation"]
        if relation != "stereo unspecified":
            return relation == "identical"
        both = self.records("sites", first, second, "-k", 0, "--with", "F")
        return both[0]["patterns"][0]["smiles"] == both[1]["patterns"][0]["smiles"]


@pytest.fixture
def wlsym(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Program()


@pytest.fixture
def save(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write
