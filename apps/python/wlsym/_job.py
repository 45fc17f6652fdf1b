"""Sets up one of the command's jobs from keywords, and turns its answers into results."""

from __future__ import annotations

import dataclasses
import sys
import warnings
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, SupportsFloat, TypeVar

from . import _core
from ._colors import ColorOptions, require_known, with_plain_colors
from ._errors import InputError

if TYPE_CHECKING:
    from ._core import Source

Result = TypeVar("Result")

options_of = cache(_core.options)
"""For a command, each option's syntax and default."""


def warn(messages: Iterable[str]) -> None:
    """As Python warnings, at the line that called into wlsym."""
    for message in messages:
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(message, stacklevel=level)


def keywords(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """A function's ``locals()``, without those arguments that are no options.

    Its ``**coloring`` are the `ColorOptions`.
    """
    own = {name: value for name, value in arguments.items() if name not in others}
    coloring = own.pop("coloring", {})
    require_known(coloring, [*own, *ColorOptions.__annotations__])
    return with_plain_colors(own | coloring)


class Repeated(tuple[str, ...]):
    """The values of an option that is given once for each."""


def _as_text(value: Any) -> str:
    """Words, lists, and whatever can stand for a number, NumPy's kinds included."""
    if isinstance(value, str):
        return str.__str__(value)  # of an Enum, the word and not its name
    if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
        return ",".join(map(_as_text, value))
    if not isinstance(value, SupportsFloat):
        raise TypeError(f"an option cannot be {value!r:.60}")
    number = float(value)
    return str(int(number)) if number.is_integer() else repr(number)


def _settings(command: str, options: tuple[tuple[str, Any], ...]) -> tuple[tuple[str, str], ...]:
    """The keywords as the command's flags would give them. None and False give no flag."""
    table = options_of(command)
    settings = []
    for name, value in options:
        if name not in table:
            raise TypeError(f"no option {name!r}; there are: {', '.join(table)}")
        is_switch = not table[name][0]
        if value is None or (is_switch and not value):
            continue
        if name == "timeout" and not value > 0:
            value = 0
        values = value if isinstance(value, Repeated) else ["" if is_switch else _as_text(value)]
        settings += [(name, text) for text in values]
    return tuple(settings)


def _configured(
    command: str, format: str, settings: tuple[tuple[str, str], ...]
) -> tuple[_core.Job, list[str]]:
    job = _core.Job(command, format, list(settings))
    table = options_of(command)
    # A function's signature passes every default, so only other values are worth a warning.
    changed = {name for name, text in settings if not table[name][0] or text != table[name][1]}
    return job, [f"`{name}` {reason}" for name, reason in job.unused if name in changed]


_shared = lru_cache(maxsize=64)(_configured)
_known_settings = lru_cache(maxsize=64)(_settings)
_IMMUTABLE = frozenset({str, int, float, bool, type(None)})


def make_job(
    command: str, options: Mapping[str, Any], format: str = "jsonl", *, quiet: bool = False
) -> _core.Job:
    """The job that the command would run for this format. Unless `quiet`, idle options warn."""
    remembers_inputs = command in ("rmsd", "compare")
    configured = _configured if remembers_inputs else _shared
    settings = _known_settings if _IMMUTABLE.issuperset(map(type, options.values())) else _settings
    job, idle = configured(command, format, settings(command, tuple(options.items())))
    if idle and not quiet:
        warn(idle)
    return job


def solve_all(job: _core.Job, sources: list[Source], noun: str) -> list[_core.Answer]:
    """Raises the first error, which among several starts as in "pose 2: "."""
    answers = job.answers(sources, 0)
    for index, answer in enumerate(answers):
        answer.check(f"{noun} {index}: " if len(answers) > 1 else "")
    return answers


def write(job: _core.Job, sources: list[Source], noun: str = "molecule") -> bytes:
    """What the command would write."""
    data, messages = job.document(sources, 1, noun)
    warn(messages)
    return data


def write_text(job: _core.Job, sources: list[Source], noun: str = "molecule") -> str:
    try:
        return write(job, sources, noun).decode()
    except UnicodeDecodeError:
        raise InputError("this format is no text; a Picture's save() writes it") from None


def build(kind: type[Result], answer: _core.Answer) -> Result:
    """A dataclass of the answer's fields. One that is absent and has no default is None."""
    values = answer.fields()
    own = {field.name: field for field in dataclasses.fields(kind)}  # type: ignore[arg-type]
    if "warnings" in own:
        values |= {"warnings": answer.warnings, "warning_codes": answer.warning_codes}
    else:
        warn(answer.warnings)
    for name, field in own.items():
        if field.default is field.default_factory is dataclasses.MISSING:
            values.setdefault(name, None)
    return kind(**{name: value for name, value in values.items() if name in own})
