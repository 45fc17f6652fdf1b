from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._averages import Items, averaged, labels_field
from ._display import short
from ._errors import Error, InputError
from ._inputs import How, kept, member_of
from ._job import make_job, warn
from ._pickles import mol_from_release_1_0, options_from_numbers
from ._pictures import Request, for_pictures
from ._results import Explanation, Proof

if TYPE_CHECKING:
    from ._core import Source


class Equivalence:
    """The classes of one molecule. In a notebook it shows as a picture.

    Hydrogens that ``hydrogens="all"`` adds follow the last atom, as after RDKit's ``AddHs``.
    """

    name: str
    atoms: list[int]
    """The atoms that are listed. `atom_ranks` and `pair_matrix` follow this order."""
    atom_classes: list[list[int]]
    bond_classes: list[list[tuple[int, int]]]
    atom_labels: NDArray[np.int64]
    """For each of `atoms`, the index of its class."""
    bonds: NDArray[np.int64]
    """A row with the two atoms of each bond between `atoms`, in the input's order."""
    bond_labels: NDArray[np.int64]
    """For each of `bonds`, the index of its class."""
    angle_classes: list[list[tuple[int, int, int]]]
    """Empty without ``torsions=True``."""
    torsion_classes: list[list[tuple[int, int, int, int]]]
    """Empty without ``torsions=True``."""
    atom_ranks: list[int]
    """Equal exactly within a class, and unchanged by renumbering. Computed when first used."""
    pair_matrix: NDArray[np.uint32]
    """The class of each ordered pair. Computed when first used."""
    pair_class_count: int
    group_order: int
    exact: bool
    """Whether the classes are proven to be the orbits of the automorphism group."""
    proof: Proof
    """What keeps the atom classes apart."""
    generators: list[list[int | None]]
    """Of the group, each as the image of each of `atoms`. Computed when first used.

    A hydrogen whose image is not listed maps to None.
    """
    stereo_unspecified: list[int]
    warnings: list[str]
    warning_codes: list[str]
    """For each of `warnings`, its kind, such as "variable_bond"."""
    provenance: list[str]
    """How the elements, bonds and hydrogens were found, if the input does not simply state them."""

    def __init__(self, found: _core.Answer, source: Source, options: Mapping[str, Any]) -> None:
        self._found = found
        self._source = source
        self._options = options

    @property
    def member(self) -> str:
        """Its file, if it came from an archive or a folder."""
        return str(self.__dict__.get("_member") or member_of(self._source))

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in _FIELDS:
                raise AttributeError(f"an Equivalence has no attribute {name!r}")
            if name in _ON_REQUEST and not self._has(name):
                value = self._again(_ON_REQUEST[name]).get(name)
            elif name in ("warnings", "warning_codes"):
                value = getattr(self._found, name)
            elif name in _ARRAYS:
                found = self._found or self._again("timeout", 0)  # in a pickle up to release 1.1
                field, columns = _ARRAYS[name]
                value = np.ascontiguousarray(found.get(field)[..., columns])
            else:
                value = self._found.get(name)
            self.__dict__[name] = value
            return value

    def _has(self, name: str) -> bool:
        if name in _ARRAYS:
            return self._found is not None or name in self.__dict__
        return name not in _ON_REQUEST or bool(self._options.get(_ON_REQUEST[name]))

    def _again(self, option: str, value: object = True, **more: object) -> _core.Answer:
        if not self._source:  # in a pickle of release 1.0
            raise Error(f"for a file of coordinates, ask for this with {option}=True")
        job = make_job("classify", {**self._options, option: value, **more}, quiet=True)
        return job.answer(self._source)

    def _fields(self) -> dict[str, Any]:
        return {
            name: getattr(self, name) for name in Equivalence.__annotations__ if self._has(name)
        }

    def __getstate__(self) -> dict[str, Any]:
        return {
            **self._fields(),
            "_source": kept(self._source),
            "_options": self._options,
            "_found": None,
            "_member": self.member,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if "proof" not in state:  # from release 1.0
            self.proof = "search" if self.exact else "none"
            self.provenance = []
            if isinstance(self._source, tuple):
                self._source = mol_from_release_1_0(*self._source)
        if "warning_codes" not in state:  # up to release 1.1
            self.warning_codes = ["from_caller"] * len(self.warnings)
            self._options = options_from_numbers(dict(self._options), "classify")

    def __dir__(self) -> list[str]:
        return [*Equivalence.__annotations__, "member"]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Equivalence):
            return NotImplemented
        ours, theirs = self._fields(), other._fields()
        for name in ("warning_codes", *_ARRAYS):  # old pickles lack them
            ours.pop(name, None)
            theirs.pop(name, None)
        return ours.keys() == theirs.keys() and all(
            np.array_equal(value, theirs[name]) if name == "pair_matrix" else value == theirs[name]
            for name, value in ours.items()
        )

    def permutations(self, limit: int | None = None) -> NDArray[np.int64]:
        """The whole group, with a row for each permutation: the image of each of `atoms`.

        The rows are sorted, so the identity is first. There are `group_order` of them. Raises
        `LimitError` if that is more than `limit`, by default a million.
        """
        answer = self._again("permutations", limit=limit)
        warn(message for message in answer.warnings if message not in self.warnings)
        images: NDArray[np.int64] = answer.get("permutations")
        return images

    def symmetrize(self, values: ArrayLike, on: Items = "atoms", how: How = "mean") -> NDArray[Any]:
        """Each value replaced by the "mean", "max" or "min" over its class.

        `values` has one for each of `atoms` or of `bonds`, or for "pairs" is a square matrix. It
        may have further axes. The mean keeps the total. A value that is not a number is left out,
        with a warning, and gets the average of the others.
        """
        return averaged(values, getattr(self, labels_field(on)), on, how)

    def tuple_classes(self, tuples: Iterable[Iterable[int]]) -> list[list[tuple[int, ...]]]:
        """These ordered tuples of atoms, such as a SMARTS's matches, gathered into their classes.

        Classes and their members keep the order of `tuples`.
        """
        items = [tuple(map(operator.index, each)) for each in tuples]
        if not all(items):
            raise InputError("a tuple has no atoms")
        text = ";".join(",".join(map(str, each)) for each in items)
        labels = self._again("tuples", text).get("tuple_labels") if items else []
        classes: dict[int, list[tuple[int, ...]]] = {}
        for label, item in zip(labels, items, strict=True):
            classes.setdefault(label, []).append(item)
        return list(classes.values())

    def why(self, a: int, b: int) -> Explanation:
        """Why these two atoms are equivalent, or why not."""
        explanation: Explanation = self._again("why", (a, b)).get("why")
        return explanation

    def __repr__(self) -> str:
        fields = f"atom_classes={short(self.atom_classes)}, group_order={short(self.group_order)}"
        return f"Equivalence({fields}, exact={self.exact})"

    def _repr_svg_(self) -> str | None:
        return Request("depict", [self._source], for_pictures(self._options)).svg_if_possible()


_FIELDS = frozenset(Equivalence.__annotations__)
# Each with its field, and its columns there.
_ARRAYS: dict[str, tuple[str, int | slice]] = {
    "atom_labels": ("atom_labels", slice(None)),
    "bonds": ("bond_table", slice(2)),
    "bond_labels": ("bond_table", 2),
}
_ON_REQUEST = {
    "atom_ranks": "ranks",
    "pair_matrix": "pairs",
    "pair_class_count": "pairs",
    "generators": "generators",
}
