"""What the functions return. All of it pickles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import Error
from ._inputs import encode
from ._mols import from_release_1

if TYPE_CHECKING:
    from ._core import Source


Proof: TypeAlias = Literal["depth 2", "depth 3", "search", "none"]

Relation: TypeAlias = Literal[
    "identical",
    "enantiomers",
    "diastereomers",
    "stereo unspecified",
    "constitutional isomers",
    "different",
]


def whole(digits: str) -> int:
    """Python's int() refuses more than 4,300 digits."""
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def images(atoms: list[int]) -> list[int | None]:
    return [None if atom < 0 else atom for atom in atoms]


def square(colors: bytes, side: int) -> NDArray[np.uint32]:
    return np.frombuffer(colors, dtype=np.uint32).reshape(side, side).copy()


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

    def __repr__(self) -> str:
        fields = f"atom_classes={self.atom_classes}, group_order={Decimal(self.group_order)}"
        return f"Equivalence({fields}, exact={self.exact})"

    def _repr_svg_(self) -> str | None:
        try:
            return _core.depict(self._source, 0, None, 0, 0, False, _core.Settings(self._options))[
                0
            ]
        except Error:
            return None  # too large to draw, so the notebook shows the text


_ON_REQUEST = {
    "atom_ranks": "ranks",
    "pair_matrix": "pairs",
    "pair_class_count": "pairs",
    "generators": "generators",
}


@dataclass(frozen=True)
class Failure:
    """Stands in the place of a bad record in a batch. It is false, and an `Equivalence` is true."""

    index: int
    name: str
    error: str

    def __bool__(self) -> bool:
        return False


@dataclass(frozen=True)
class Signal:
    """Equivalent nuclei. For hydrogens, `parents` has the atom that bears each."""

    nucleus: str
    atoms: list[int]
    parents: list[int]
    exchangeable: bool

    @property
    def integral(self) -> int:
        return len(self.atoms)


@dataclass(frozen=True)
class GeminalPair:
    """Two like ligands on one atom."""

    parent: int
    atoms: tuple[int, int]
    relation: Literal["homotopic", "enantiotopic", "diastereotopic"]


@dataclass(frozen=True)
class SpinSystem:
    """Coupled nuclei. The letters of `notation` say nothing about shift differences."""

    notation: str
    atoms: list[int]


@dataclass(frozen=True)
class TakenIsomer:
    """The stereoisomer that stands for a component whose isomers differ in their counts."""

    smiles: str
    chiral: bool


@dataclass(frozen=True)
class Note:
    """A place where the count depends on solvent or temperature, or on a ring that may not flip.

    `text` says it all in a sentence, and counts atoms from 1.
    """

    kind: str
    atoms: list[int]
    more_signals: bool
    text: str


@dataclass(frozen=True)
class Spectrum:
    """The result of `nmr`. Implicit hydrogens follow the last atom, as after ``AddHs``.

    `signal_ranges` has the fewest and the most signals of any one stereoisomer.
    """

    signal_counts: dict[str, int]
    signals: list[Signal]
    geminal: list[GeminalPair]
    magnetic_sets: list[list[int]]
    spin_systems: list[SpinSystem]
    exact: bool
    stereo_unspecified: list[int]
    warnings: list[str]
    proof: Proof = field(default="search", compare=False)
    signal_ranges: dict[str, tuple[int, int]] = field(default_factory=dict, compare=False)
    isomers_taken: Sequence[TakenIsomer] = field(default=(), compare=False)
    notes: Sequence[Note] = field(default=(), compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"signal_ranges": {}, **state})  # release 1.0 had none


@dataclass(frozen=True)
class Resp:
    """The constraints of Amber's two-stage RESP fit. Implicit hydrogens follow the last atom.

    Each stage has, for each atom, the first atom with the same charge, which may be itself, or None
    if it is frozen. `inputs` are the texts of the two stages' input files.
    """

    stage1: list[int | None]
    stage2: list[int | None]
    inputs: tuple[str, str]
    charge: int
    exact: bool
    warnings: list[str]


@dataclass(frozen=True)
class Pattern:
    """One way to substitute, which stands for `count` choices.

    `positions` are the chosen atoms, and `atoms` names each hydrogen among them by its parent.
    """

    atoms: list[int]
    positions: list[int]
    count: int
    smiles: str | None


@dataclass(frozen=True, eq=False)
class Alignment:
    """The reference's ``atoms[i]`` goes with the pose's ``mapping[i]``.

    ``points @ rotation.T + translation`` moves the pose onto the reference.
    """

    rmsd: float
    atoms: list[int]
    mapping: list[int]
    exact: bool
    rotation: NDArray[np.float64]
    translation: NDArray[np.float64]
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class Comparison:
    """True if the two are isomorphic, stereo aside. Molecules also have a `relation`.

    `mapping` has B's atom for each of A, and None for a hydrogen that B does not draw.
    """

    isomorphic: bool
    mapping: list[int | None] | None
    doubly_stochastic: bool
    separating_depth: int | None
    warnings: Sequence[str] = field(default=(), compare=False)
    relation: Relation | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.isomorphic


@dataclass(frozen=True, eq=False)
class Coloring:
    """A stable coloring. Methods that classify only vertices give no `rank` and no `matrix`.

    The other fields need ``group=True``. A generator is the image of each vertex. A graph is
    `schurian` if Weisfeiler-Leman finds exactly its orbits on pairs.
    """

    cells: list[list[int]]
    rank: int | None
    matrix: NDArray[np.uint32] | None
    group_order: int | None = None
    generators: list[list[int]] | None = None
    orbits: list[list[int]] | None = None
    pair_orbit_count: int | None = None
    schurian: bool | None = None


class Picture(str):
    """The text of an SVG file. A notebook shows it."""

    warnings: Sequence[str] = ()

    def _repr_svg_(self) -> str:
        return str(self)
