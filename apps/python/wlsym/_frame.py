from __future__ import annotations

import json
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar, cast

from ._classify import classify_many
from ._equivalence import Equivalence
from ._errors import InputError
from ._inputs import Options, checked
from ._job import make_job
from ._results import Failure

if TYPE_CHECKING:
    from typing_extensions import Unpack

Frame = TypeVar("Frame")


def _columns(options: Options) -> dict[str, tuple[str, Callable[[Equivalence], object]]]:
    """Each column's type and value. Lists are JSON text, which every file format can hold."""

    def as_json(name: str) -> tuple[str, Callable[[Equivalence], object]]:
        return "string", lambda result: json.dumps(getattr(result, name), separators=(",", ":"))

    columns = {
        "atom_class_count": ("Int64", lambda result: len(result.atom_classes)),
        "bond_class_count": ("Int64", lambda result: len(result.bond_classes)),
        "atom_classes": as_json("atom_classes"),
    }
    if options.get("torsions"):
        columns |= {name: as_json(name) for name in ("angle_classes", "torsion_classes")}
    if options.get("ranks"):
        columns["atom_ranks"] = as_json("atom_ranks")
    if options.get("pairs"):
        columns["pair_class_count"] = ("Int64", lambda result: result.pair_class_count)
    if options.get("stereo", "ignore") != "ignore":
        columns["stereo_unspecified"] = as_json("stereo_unspecified")
    columns["group_order"] = ("string", lambda result: str(Decimal(result.group_order)))
    columns["exact"] = ("boolean", lambda result: result.exact)
    columns["error"] = ("string", lambda result: None)
    columns["proof"] = ("string", lambda result: result.proof)
    columns["warnings"] = ("string", lambda result: "; ".join(result.warnings) or None)
    if options.get("generators"):
        columns["generators"] = as_json("generators")
    columns["bond_classes"] = as_json("bond_classes")
    return columns


def _extend(frame: Any, column: str, threads: int, options: Options) -> Any:
    import pandas as pd

    columns = _columns(options)
    values: dict[str, list[object]] = {name: [] for name in columns}
    molecules = (
        "" if missing else value
        for value, missing in zip(frame[column], frame[column].isna(), strict=True)
    )
    for result in classify_many(molecules, threads=threads, **options):
        for name, (_, value_of) in columns.items():
            values[name].append(None if isinstance(result, Failure) else value_of(result))
        if isinstance(result, Failure):
            values["error"][-1] = result.error
    extended = frame.copy()
    for name, cells in values.items():
        free = name
        while free in frame.columns:
            free = f"wlsym_{free}"
        extended[free] = pd.array(cells, dtype=cast(Any, columns[name][0]))
    return extended


def _with_mols(table: Any, column: str) -> Any:
    """Dask's from_pandas turns a column of objects into their reprs, but keeps the originals."""
    from dask.dataframe.dask_expr import new_collection

    expression = table.expr
    for node in table.expr.walk():
        if getattr(node, "pyarrow_strings_enabled", False):
            cells = getattr(node.operand("frame"), "_data", {}).get(column)
            if cells is not None and any(
                hasattr(cell, "GetNumAtoms") for cell in cells.dropna()[:1]
            ):
                expression = expression.substitute(
                    node, node.substitute_parameters({"pyarrow_strings_enabled": False})
                )
    return new_collection(expression)


def classify_frame(
    frame: Frame, column: str = "smiles", *, threads: int | None = None, **options: Unpack[Options]
) -> Frame:
    """A copy of a pandas or Dask DataFrame, with result columns for the molecules in `column`.

    They are ``atom_class_count``, ``bond_class_count``, ``atom_classes`` (JSON text),
    ``group_order`` (decimal text), ``exact``, ``error``, ``proof``, ``warnings`` and
    ``bond_classes`` (JSON text). A good row has no error, and most have no warnings.
    A name that the frame already has gets the prefix ``wlsym_``.

    A Dask frame stays lazy, and uses one thread a partition unless `threads` says otherwise.
    The other keywords are those of `classify`.
    """
    table: Any = frame
    options = checked(options)
    make_job("classify", options)  # a wrong option fails now, not on a worker
    if column not in table.columns:
        raise InputError(f"no column {column!r} among {', '.join(map(repr, table.columns))}")
    if not hasattr(table, "map_partitions"):
        return cast(Frame, _extend(table, column, threads or 0, options))
    table = _with_mols(table, column)
    extend = partial(
        _extend, column=column, threads=1 if threads is None else threads, options=options
    )
    return cast(Frame, table.map_partitions(extend, meta=extend(table._meta)))
