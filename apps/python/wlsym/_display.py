"""How results show themselves, at a prompt and in a notebook."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Sequence
from dataclasses import fields
from html import escape
from typing import Any, ClassVar

import numpy as np


class _Short(reprlib.Repr):
    def __init__(self, items: int) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = self.maxdict = items
        self.maxstring = self.maxother = 20 * items
        self.maxlong = 30

    def repr_ndarray(self, array: np.ndarray[Any, Any], _: int) -> str:
        return f"<array {' x '.join(map(str, array.shape))}>"

    def repr_float(self, value: float, _: int) -> str:
        return f"{value:.4g}"

    def repr_int(self, value: int, level: int) -> str:
        if value.bit_length() < 100:
            return repr(value)
        return f"<about 1e{int(value.bit_length() * np.log10(2))}>"


short = _Short(8).repr
_longer = _Short(60).repr


def table(heading: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """HTML in which every value stays text."""

    def row(tag: str, cells: Iterable[object]) -> str:
        texts = (escape(cell if isinstance(cell, str) else _longer(cell)) for cell in cells)
        return "".join(f'<{tag} style="text-align:left">{text}</{tag}>' for text in texts)

    body = "".join(f"<tr>{row('td', cells)}</tr>" for cells in rows)
    return f"<table><thead><tr>{row('th', heading)}</tr></thead><tbody>{body}</tbody></table>"


class Shown:
    """For a dataclass: a repr of its chief fields, and in a notebook a table of those set."""

    _chief: ClassVar[tuple[str, ...]] = ()

    def _names(self) -> list[str]:
        return [field.name for field in fields(self)]  # type: ignore[arg-type]

    def __repr__(self) -> str:
        parts = (f"{name}={short(getattr(self, name))}" for name in self._chief or self._names())
        return f"{type(self).__name__}({', '.join(parts)})"

    def _repr_html_(self) -> str:
        values = ((name, getattr(self, name)) for name in self._names())
        rows = [
            (name, value)
            for name, value in values
            if value is not None and not (isinstance(value, Sequence) and len(value) == 0)
        ]
        return table([type(self).__name__, ""], rows)
