"""Timing of whole processes, and the rows of a report."""

import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BIN = ROOT / "build" / "bin"
Command = Sequence[str | Path]

# A forced OpenBLAS kernel would slow the baseline.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS")}
ENVIRONMENT["OPENBLAS_NUM_THREADS"] = "1"


def wlsym(*arguments: str | Path, threads: int = 1) -> Command:
    return [BIN / "wlsym", *arguments, "--threads", str(threads), "-q"]


def output(command: Command) -> str:
    return subprocess.run(
        command, env=ENVIRONMENT, capture_output=True, text=True, check=True
    ).stdout


def race(*commands: Command, runs: int = 5) -> list[float]:
    """Each command's best time. They take turns, so that a slow spell of the machine hits all."""
    best = [float("inf")] * len(commands)
    for _ in range(runs):
        for index, command in enumerate(commands):
            start = time.perf_counter()
            subprocess.run(
                command,
                env=ENVIRONMENT,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                check=True,
            )
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def race_inside(*commands: Command, runs: int = 3) -> list[float]:
    """The same for commands that time themselves, and print the seconds first."""
    times = [[float(output(command).split()[0]) for command in commands] for _ in range(runs)]
    return [min(column) for column in zip(*times, strict=True)]


def peak_megabytes(command: Command) -> float:
    run = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return int(run.stderr.split()[-1]) / 1024


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


@dataclass
class Row:
    work: str
    ours: str
    peer: str
    result: str

    @staticmethod
    def faster(work: str, ours: float, peer: float) -> "Row":
        ratio = peer / ours
        digits = 0 if ratio >= 100 else 2 if ratio < 3 else 1
        return Row(work, duration(ours), duration(peer), f"{ratio:,.{digits}f}×")

    @staticmethod
    def growth(work: str, many: float, few: float) -> "Row":
        return Row(work, duration(many), duration(few), f"{many / few:.1f}× the time")

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.peer} | {self.result} |"
