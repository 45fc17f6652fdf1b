"""Averages over classes, for arrays of any shape."""

from __future__ import annotations

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import InputError
from ._inputs import How
from ._job import warn

Items: TypeAlias = Literal["atoms", "bonds", "pairs"]


def labels_field(on: Items) -> str:
    fields = {"atoms": "atom_labels", "bonds": "bond_labels", "pairs": "pair_matrix"}
    if on not in fields:
        raise InputError(f"on: {on!r} is not one of: {', '.join(fields)}")
    return fields[on]


def _number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        return np.nan


def averaged(values: ArrayLike, labels: NDArray[Any], on: Items, how: How) -> NDArray[Any]:
    """The first axes of `values` are those of `labels`, and each further one is averaged apart."""
    given = np.asarray(values)
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        given = np.where(values.mask, np.nan, given)
    if given.shape[: labels.ndim] != labels.shape:
        wanted = "a matrix of {} by {}" if on == "pairs" else "one for each of {} " + on
        raise InputError(
            f"the values have the shape {given.shape}, and there must be "
            f"{wanted.format(*labels.shape)}; hydrogens count only where they are listed"
        )
    if given.size == 0:
        return given.astype(float)
    if given.dtype.kind == "c":
        raise InputError("the values are complex; average their two parts one by one")
    numbers = given if given.dtype.kind in "biuf" else np.vectorize(_number, [float])(given)
    columns, messages = _core.symmetrize(numbers.reshape(labels.size, -1).T, labels.ravel(), how)
    warn(messages)
    result: NDArray[Any] = columns.T.reshape(given.shape)
    return result.astype(given.dtype) if how != "mean" and given.dtype.kind in "biu" else result
