"""The keywords that tell atoms apart, which every function about molecules takes."""

from __future__ import annotations

import operator
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, TypedDict

import numpy as np


class ColorOptions(TypedDict, total=False):
    fix: Iterable[int] | int | None
    """Each of these atoms stays in place."""
    colors: Iterable[Hashable] | None
    """A value for each atom. Atoms go only to others of the same value."""
    atom_maps: bool
    """Map numbers are colors."""


def require_known(options: Mapping[str, Any], known: Collection[str]) -> None:
    for name in options:
        if name not in known:
            raise TypeError(f"no option {name!r}; there are: {', '.join(known)}")


def _plain_list(values: Any) -> list[Any]:
    """Of Python's own values, since those of an array library may not hash."""
    return list(values.tolist() if hasattr(values, "tolist") else values)


def _atoms(fix: Any) -> tuple[int, ...]:
    several = isinstance(fix, Iterable) and getattr(fix, "ndim", 1) > 0
    atoms = _plain_list(fix) if several else [fix]
    if any(isinstance(atom, bool | np.bool_) for atom in atoms):
        raise TypeError("fix takes the numbers of atoms, and no mask; try numpy.flatnonzero")
    return tuple(map(operator.index, atoms))


def _frozen(bond: Any) -> Any:
    return (
        tuple(_plain_list(bond))
        if isinstance(bond, Iterable) and not isinstance(bond, str)
        else bond
    )


def _ranks(colors: Any) -> tuple[int, ...]:
    """They do not depend on the order of the atoms. All values that are NaN are one."""
    if isinstance(colors, Mapping | set | frozenset):
        raise TypeError("colors takes a value for each atom, in their order")
    values: list[Any] = [value if value == value else None for value in _plain_list(colors)]
    try:
        distinct = sorted(set(values))
    except TypeError:
        distinct = sorted(set(values), key=repr)
    ranks = {value: rank for rank, value in enumerate(distinct)}
    return tuple(ranks[value] for value in values)


def with_plain_colors(options: Mapping[str, Any]) -> dict[str, Any]:
    """With tuples of numbers, because a result remembers its options, and may run again."""
    plain = dict(options)
    if plain.get("fix") is not None:
        plain["fix"] = _atoms(plain["fix"]) or None
    for name in {"hold", "free"} & plain.keys():
        if not isinstance(plain[name], str | None):
            plain[name] = tuple(map(_frozen, plain[name])) or None
    if plain.get("colors") is not None:
        plain["colors"] = _ranks(plain["colors"])
    return plain
