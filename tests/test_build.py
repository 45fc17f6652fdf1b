"""The guards of the build must be able to fail."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.mark.parametrize("reach, status", [("wl;base", 1), ("wl;base;formats", 0)])
def test_an_include_from_above_stops_the_build(tmp_path, reach, status):
    (tmp_path / "a.cpp").write_text('#include "wlsym/error.hpp"\n#include "formats/registry.hpp"\n')
    script = ROOT / "cmake/CheckIncludes.cmake"
    run = subprocess.run(["cmake", f"-DFOLDER={tmp_path}", f"-DREACH={reach}", "-P", script])
    assert run.returncode == status


@pytest.mark.parametrize("header, status", [("unistd.h", 1), ("sys/stat.h", 1), ("vector", 0)])
def test_the_core_may_not_include_posix(tmp_path, header, status):
    (tmp_path / "a.cpp").write_text(f"#include <{header}>\n")
    script = ROOT / "cmake/CheckIncludes.cmake"
    run = subprocess.run(["cmake", f"-DFOLDER={tmp_path}", "-DPORTABLE=1", "-P", script])
    assert run.returncode == status


def test_the_conda_environment_has_every_library_of_the_build():
    rows = re.findall(r"^build +\S+ +(\S+)", (ROOT / "cmake/packages.txt").read_text(), re.M)
    listed = re.findall(r"^  - ([\w-]+)", (ROOT / "environment.yml").read_text(), re.M)
    assert len(rows) > 20 and set(rows) <= set(listed)


def test_a_nauty_without_thread_local_storage_is_refused(tmp_path):
    (tmp_path / "nausparse.h").write_text("#define HAVE_TLS 0\n")
    includes = [f"-I{folder}" for folder in (tmp_path, ROOT / "lib", ROOT / "lib/include")]
    command = ["c++", "-std=c++20", "-E", *includes, ROOT / "lib/wl/group/nauty.cpp"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode != 0 and "thread-local storage" in run.stderr


def test_cmake_names_every_missing_library_at_once(tmp_path):
    hidden = [
        f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("INCLUDE", "LIBRARY", "PACKAGE")
    ]
    command = ["cmake", "-S", ROOT, "-B", tmp_path, f"-DCMAKE_FIND_ROOT_PATH={tmp_path}", *hidden]
    run = subprocess.run(command, capture_output=True, text=True)
    named = re.findall(r"(\S+): (.+) on Debian, (\S+) on conda-forge", run.stderr)
    assert run.returncode != 0 and run.stderr.count("CMake Error") == 1
    assert len(named) == run.stderr.count("conda-forge") == 15
    assert ("nauty", "libnauty-dev or libnauty2-dev", "nauty") in named
    assert ("oneTBB", "libtbb-dev", "tbb-devel") in named


def dev_with(folder, **scripts):
    """Runs ./dev build where the PATH holds only the shell's tools and these stand-ins."""
    for tool in (
        "bash",
        "awk",
        "cmp",
        "cp",
        "dirname",
        "env",
        "getconf",
        "grep",
        "mkdir",
        "rm",
        "sed",
    ):
        os.symlink(shutil.which(tool), folder / tool)
    for name, script in {"sudo": '"$@"', **scripts}.items():
        path = folder / name.replace("_", "-")
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
    (folder / "project/cmake").mkdir(parents=True, exist_ok=True)
    for name in ("dev", "environment.yml", "cmake/packages.txt"):
        shutil.copy(ROOT / name, folder / "project" / name)
    command = [folder / "project/dev", "build"]
    return subprocess.run(command, env={"PATH": str(folder)}, capture_output=True, text=True)


def test_dev_without_apt_names_what_to_install(tmp_path):
    run = dev_with(tmp_path)
    assert run.returncode == 1 and "no c++ cmake" in run.stderr
    assert re.search(r"libtbb-dev +tbb-devel", run.stderr)


def test_dev_without_apt_builds_in_a_conda_environment(tmp_path):
    run = dev_with(
        tmp_path,
        conda="""[ "$3" != --help ] || exit 0
            mkdir -p "$4/include/rdkit" "$4/etc/conda/activate.d"
            echo "export CXX=theirs" >"$4/etc/conda/activate.d/compiler.sh" """,
        cmake='echo "$CXX in $CONDA_PREFIX"; exit 7',
    )
    assert run.returncode == 7 and f"theirs in {tmp_path}/project/build/tools/wlsym" in run.stderr


def test_dev_stops_when_apt_fails(tmp_path):
    run = dev_with(
        tmp_path,
        dpkg_query="exit 1",
        apt_cache='[ "$2" != libnauty2-dev ] || echo known',
        apt_get='[ "$1" = update ] || { echo "E: the disk is full"; exit 100; }',
        cmake="echo went on >&2; exit 1",
    )
    assert run.returncode == 100 and "the disk is full" in run.stderr
    assert " libnauty2-dev " in run.stderr and "went on" not in run.stderr
