from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._display import short
from ._errors import Error
from ._inputs import encode
from ._mols import from_release_1
from ._pictures import Request
from ._results import Explanation, Proof, images, square, whole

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
    provenance: list[str]
    """How the elements, bonds and hydrogens were found, if the input does not simply state them."""

    def __init__(self, found: _core.Classified, source: Source, options: dict[str, float]) -> None:
        self._found = found
        self._source = source
        self._options = options

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in Equivalence.__annotations__:
                raise AttributeError(f"an Equivalence has no attribute {name!r}")
            value = self.__dict__[name] = self._fetch(name)
            return value

    def _fetch(self, name: str) -> object:
        found = self._found if self._has(name) else self._again(_ON_REQUEST[name])
        value = getattr(found, name)
        if name == "pair_matrix":
            return square(value, len(self.atoms))
        if name == "group_order":
            return whole(value)
        if name == "generators":
            return [images(generator) for generator in value]
        return value

    def _has(self, name: str) -> bool:
        return name not in _ON_REQUEST or bool(self._options[_ON_REQUEST[name]])

    def _again(self, option: str) -> _core.Classified:
        if not self._source:  # in a pickle of release 1.0
            raise Error(f"for a file of coordinates, ask for this with {option}=True")
        return _core.classify(self._source, _core.Settings({**self._options, option: True}))

    def _fields(self) -> dict[str, Any]:
        return {
            name: getattr(self, name) for name in Equivalence.__annotations__ if self._has(name)
        }

    def __getstate__(self) -> dict[str, Any]:
        return {
            **self._fields(),
            "_source": self._source,
            "_options": self._options,
            "_found": None,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if "proof" not in state:  # from release 1.0
            self.proof = "search" if self.exact else "none"
            self.provenance = []
            self._options = {**encode({}), **self._options}
            if isinstance(self._source, tuple):
                self._source = from_release_1(*self._source)

    def __dir__(self) -> list[str]:
        return list(Equivalence.__annotations__)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Equivalence):
            return NotImplemented
        ours, theirs = self._fields(), other._fields()
        return ours.keys() == theirs.keys() and all(
            np.array_equal(value, theirs[name]) if name == "pair_matrix" else value == theirs[name]
            for name, value in ours.items()
        )

    def why(self, a: int, b: int) -> Explanation:
        """Why these two atoms are equivalent, or why not."""
        return Explanation(*_core.why(self._source, a, b, False, _core.Settings(self._options)))

    def __repr__(self) -> str:
        fields = f"atom_classes={short(self.atom_classes)}, group_order={short(self.group_order)}"
        return f"Equivalence({fields}, exact={self.exact})"

    def _repr_svg_(self) -> str | None:
        return Request([self._source], self._options).svg_if_possible()


_ON_REQUEST = {
    "atom_ranks": "ranks",
    "pair_matrix": "pairs",
    "pair_class_count": "pairs",
    "generators": "generators",
}
