"""The guards of the build must be able to fail."""

import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.mark.parametrize("reach, status", [("wl;base", 1), ("wl;base;read", 0)])
def test_an_include_from_above_stops_the_build(tmp_path, reach, status):
    (tmp_path / "a.cpp").write_text('#include "wlsym/error.hpp"\n#include "read/sdf.hpp"\n')
    script = ROOT / "cmake/CheckIncludes.cmake"
    run = subprocess.run(["cmake", f"-DFOLDER={tmp_path}", f"-DREACH={reach}", "-P", script])
    assert run.returncode == status


def test_a_nauty_without_thread_local_storage_is_refused(tmp_path):
    (tmp_path / "nausparse.h").write_text("#define HAVE_TLS 0\n")
    includes = [f"-I{folder}" for folder in (tmp_path, ROOT / "lib", ROOT / "lib/include")]
    command = ["c++", "-std=c++20", "-E", *includes, ROOT / "lib/wl/nauty.cpp"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode != 0 and "thread-local storage" in run.stderr
