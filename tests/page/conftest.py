import os
import shutil

import browsers
import pytest


@pytest.fixture(scope="session", params=["chromium", "firefox"])
def running(request):
    program = {"firefox": "firefox-esr"}.get(request.param, request.param)
    if "CONDA_PREFIX" in os.environ and not shutil.which(program):
        pytest.skip(f"the conda environment has no {program}")
    with getattr(browsers, request.param)() as driven:
        yield driven


@pytest.fixture
def browser(running):
    running.errors.clear()
    yield running
    assert running.errors == []
