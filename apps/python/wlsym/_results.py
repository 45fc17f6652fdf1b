"""What the functions return. All of it pickles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._averages import Items, averaged, labels_field
from ._display import Shown, short, table
from ._errors import Error
from ._inputs import How
from ._job import make_job
from ._pictures import Picture, Request

Proof: TypeAlias = Literal["depth 2", "depth 3", "search", "none"]

Relation: TypeAlias = Literal[
    "identical",
    "enantiomers",
    "diastereomers",
    "stereo unspecified",
    "constitutional isomers",
    "different",
    "same mapping",
    "different mapping",
]


@dataclass(frozen=True, repr=False)
class Failure(Shown):
    """Stands in the place of a bad record in a batch. It is false, and an `Equivalence` is true."""

    index: int
    name: str
    error: str
    member: str = ""

    def __bool__(self) -> bool:
        return False


@dataclass(frozen=True, repr=False)
class Explanation(Shown):
    """Why two atoms are equivalent, or why not. `text` says it in a chemist's words.

    `permutation` has the cycles of a symmetry that takes the first to the second. Without one,
    `kind` is that of the nearest difference, and `witnesses` are the atoms where it lies.
    """

    atoms: tuple[int, int]
    equivalent: bool
    permutation: list[list[int]]
    kind: str
    witnesses: list[int]
    text: str

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Explanation: {self.text[:300]}>"


@dataclass(frozen=True, repr=False)
class Signal(Shown):
    """Equivalent nuclei. For hydrogens, `parents` has the atom that bears each.

    `letter` runs from "a" for each nucleus, as in the picture, and `group` is such as "CH3".
    """

    nucleus: str
    atoms: list[int]
    parents: list[int]
    exchangeable: bool
    letter: str = field(default="", compare=False)
    group: str = field(default="", compare=False)
    multiplicity: str = field(default="", compare=False)
    second_order: bool = field(default=False, compare=False)

    _chief = ("nucleus", "letter", "integral", "group", "multiplicity", "atoms")

    @property
    def integral(self) -> int:
        return len(self.atoms)


@dataclass(frozen=True, repr=False)
class GeminalPair(Shown):
    """Two like ligands on one atom."""

    parent: int
    atoms: tuple[int, int]
    relation: Literal["homotopic", "enantiotopic", "diastereotopic"]


@dataclass(frozen=True, repr=False)
class SpinSystem(Shown):
    """Coupled nuclei. The letters of `notation` say nothing about shift differences.

    With ``couplings=True``, `letters` has the atoms of each, such as A'.
    """

    notation: str
    atoms: list[int]
    letters: dict[str, list[int]] = field(default_factory=dict, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"letters": {}, **state})  # release 1.1 had none


@dataclass(frozen=True, repr=False)
class Coupling(Shown):
    """One independent constant, such as 3J(AB'), between two `signals` by their letters."""

    name: str
    bonds: int
    nuclei: tuple[str, str]
    signals: tuple[str, str]
    pairs: list[tuple[int, int]]


@dataclass(frozen=True, repr=False)
class ListingCheck(Shown):
    """True if the listing is consistent. `assumes` is what must be so, past the usual rules."""

    consistent: bool
    reasons: list[str]
    assumes: list[str]

    def __bool__(self) -> bool:
        return self.consistent


@dataclass(frozen=True, repr=False)
class TakenIsomer(Shown):
    """The stereoisomer that stands for a component whose isomers differ in their counts."""

    smiles: str
    chiral: bool


@dataclass(frozen=True, repr=False)
class Note(Shown):
    """A place where the count depends on solvent or temperature, or on a ring that may not flip.

    `text` says it all in a sentence, and counts atoms from 1, as does the command's `flag`, which
    gives the other `counts`.
    """

    kind: str
    atoms: list[int]
    more_signals: bool
    text: str
    flag: str = field(default="", compare=False)
    counts: dict[str, int] = field(default_factory=dict, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"counts": {}, **state})  # release 1.1 had none


@dataclass(frozen=True, repr=False)
class Spectrum(Shown):
    """The result of `nmr`. Implicit hydrogens follow the last atom, as after ``AddHs``.

    `signal_ranges` has the fewest and the most signals of any one stereoisomer, and `likely_counts`
    those that are left if the `remote_pairs` coincide. The last five are None unless asked for.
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
    warning_codes: Sequence[str] = field(default=(), compare=False)
    likely_counts: dict[str, int] = field(default_factory=dict, compare=False)
    remote_pairs: Sequence[GeminalPair] = field(default=(), compare=False)
    couplings: Sequence[Coupling] | None = field(default=None, compare=False)
    hsqc: Sequence[tuple[str, str]] | None = field(default=None, compare=False)
    cosy: Sequence[tuple[str, str]] | None = field(default=None, compare=False)
    hmbc: Sequence[tuple[str, str]] | None = field(default=None, compare=False)
    check: ListingCheck | None = field(default=None, compare=False)

    _chief = ("signal_counts", "exact")
    _request: ClassVar[Request | None] = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(
            {"signal_ranges": {}, "likely_counts": {}, **state}
        )  # not in every release

    def _origin(self) -> Request:
        if self._request is None:
            raise Error("this spectrum has no molecule; call nmr again")
        return self._request

    def picture(self) -> Picture:
        """The molecule with every signal lettered. `depict_nmr` has more options."""
        return self._origin().picture()

    def why(self, a: int, b: int) -> Explanation:
        """Why these two atoms share a signal, or why not."""
        origin = self._origin()
        job = make_job("nmr", {**origin.options, "why": (a, b)}, quiet=True)
        explanation: Explanation = job.answer(origin.sources[0]).get("why")
        return explanation

    def symmetrize(self, values: ArrayLike, on: Items = "atoms", how: How = "mean") -> NDArray[Any]:
        """As `Equivalence.symmetrize`, for computed shieldings, or with "pairs" couplings.

        Every atom needs a value, and every hydrogen too.
        """
        origin = self._origin()
        job = make_job("nmr", {**origin.options, "pairs": on != "atoms"}, quiet=True)
        return averaged(values, job.answer(origin.sources[0]).get(labels_field(on)), on, how)

    def _repr_svg_(self) -> str | None:
        return self._request.svg_if_possible() if self._request else None

    def _repr_html_(self) -> str:
        rows = [
            (
                s.nucleus,
                s.letter,
                s.integral,
                s.group,
                s.multiplicity,
                s.atoms,
                sorted(set(s.parents)) or "",
            )
            for s in self.signals
        ]
        return (self._repr_svg_() or "") + table(
            ["nucleus", "letter", "integral", "group", "multiplet", "atoms", "on"], rows
        )


@dataclass(frozen=True, repr=False)
class Resp(Shown):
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
    warning_codes: Sequence[str] = field(default=(), compare=False)

    _chief = ("stage1", "charge", "exact")


@dataclass(frozen=True, repr=False)
class Pattern(Shown):
    """One way to substitute, which stands for `count` choices.

    `positions` are the chosen atoms, and `atoms` names each hydrogen among them by its parent.
    """

    atoms: list[int]
    positions: list[int]
    count: int
    smiles: str | None


class Patterns(list[Pattern]):
    """A list that a notebook shows as a table."""

    def __repr__(self) -> str:
        return (
            short(list(self))
            if len(self) <= 4
            else f"[{self[0]}, {self[1]}, ... {len(self)} in all]"
        )

    def _repr_html_(self) -> str:
        rows: list[tuple[object, ...]] = [(p.atoms, p.count, p.smiles or "") for p in self[:100]]
        more = [(f"and {len(self) - 100} more", "", "")] if len(self) > 100 else []
        return table(["atoms", "count", "product"], [*rows, *more])


@dataclass(frozen=True, eq=False, repr=False)
class Alignment(Shown):
    """The reference's ``atoms[i]`` goes with the pose's ``mapping[i]``.

    ``points @ rotation.T + translation`` moves the pose onto the reference. `part` says which
    molecule among others was used.
    """

    rmsd: float
    atoms: list[int]
    mapping: list[int]
    exact: bool
    rotation: NDArray[np.float64]
    translation: NDArray[np.float64]
    warnings: Sequence[str] = ()
    part: str = ""
    warning_codes: Sequence[str] = ()

    _chief = ("rmsd", "exact")

    @property
    def reflected(self) -> bool:
        """Whether `rotation` turns the pose into its mirror image."""
        return bool(np.linalg.det(self.rotation) < 0)


class Alignments(list[Alignment]):
    """One for each pose or conformer."""

    @property
    def rmsd(self) -> NDArray[np.float64]:
        return np.array([each.rmsd for each in self])

    def __repr__(self) -> str:
        return f"Alignments(rmsd={short(self.rmsd.tolist())})"

    def _repr_html_(self) -> str:
        rows = [(index, a.rmsd, a.exact, a.part) for index, a in enumerate(self[:100])]
        return table(["pose", "RMSD (Å)", "exact", "part"], rows)


@dataclass(frozen=True, repr=False)
class Comparison(Shown):
    """True if the two are isomorphic, stereo aside. Molecules also have a `relation`.

    `mapping` has B's atom for each of A, and None for a hydrogen that B does not draw. Two
    reactions are true if they have the same mapping, and have only their `relation`.
    """

    isomorphic: bool
    mapping: list[int | None] | None
    doubly_stochastic: bool
    separating_depth: int | None
    warnings: Sequence[str] = field(default=(), compare=False)
    relation: Relation | None = field(default=None, compare=False)
    warning_codes: Sequence[str] = field(default=(), compare=False)
    tautomers: bool = field(default=False, compare=False)

    _chief = ("relation", "isomorphic")

    def __bool__(self) -> bool:
        return self.isomorphic


@dataclass(frozen=True, eq=False, repr=False)
class Coloring(Shown):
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

    _chief = ("cells", "rank")
