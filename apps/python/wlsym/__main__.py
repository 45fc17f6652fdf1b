"""The ``wlsym`` command, which is the C++ program itself."""

import os
import sys
from pathlib import Path

from . import _core


def main() -> None:
    program = Path(_core.__file__).parent / "bin" / "wlsym"
    os.execv(program, ["wlsym", *sys.argv[1:]])


if __name__ == "__main__":
    main()
