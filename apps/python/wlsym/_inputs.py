"""Turns molecules and options into the plain values that the C++ side takes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict, get_args

from ._errors import InputError

if TYPE_CHECKING:
    from ._core import Source


class Mol(Protocol):
    """An ``rdkit.Chem.Mol``."""

    def GetNumAtoms(self) -> int: ...


Molecule: TypeAlias = str | Mol

# Each lists its words in the order of the C++ enum.
Bonds: TypeAlias = Literal["resonance", "aromatic", "drawn", "none"]
Hydrogens: TypeAlias = Literal["given", "all", "none"]
Stereo: TypeAlias = Literal["ignore", "achiral", "chiral"]
Amides: TypeAlias = Literal["fast", "slow"]
Method: TypeAlias = Literal["morgan", "degree", "powers", "wl", "orbits", "exact"]
Positions: TypeAlias = Literal["hydrogens", "atoms"]
Show: TypeAlias = Literal["atoms", "bonds", "pairs"]


class Options(TypedDict, total=False):
    """The keywords of `classify`, which are the flags of the command."""

    bonds: Bonds | None
    hydrogens: Hydrogens
    stereo: Stereo
    amides: Amides
    method: Method
    depth: int
    pairs: bool
    ranks: bool
    torsions: bool
    timeout: float


_DEFAULTS: dict[str, Any] = {
    "bonds": None,
    "hydrogens": "given",
    "stereo": "ignore",
    "amides": "fast",
    "method": "exact",
    "depth": 3,
    "pairs": False,
    "ranks": False,
    "torsions": False,
    "timeout": 60.0,
}
_CHOICES = {
    "bonds": Bonds,
    "hydrogens": Hydrogens,
    "stereo": Stereo,
    "amides": Amides,
    "method": Method,
}


def choice(name: str, word: str, words: object) -> int:
    allowed = get_args(words)
    if word not in allowed:
        raise InputError(f"{name}={word!r} is not one of: {', '.join(allowed)}")
    return allowed.index(word)


def encode(options: Options) -> dict[str, float]:
    """Every option as a number."""
    for name in options.keys() - _DEFAULTS.keys():
        raise TypeError(f"no option {name!r}; there are: {', '.join(_DEFAULTS)}")
    values = {**_DEFAULTS, **options}
    if "depth" in options and "method" not in options:
        values["method"] = "wl"
    for name, words in _CHOICES.items():
        default_bonds = name == "bonds" and values[name] is None
        values[name] = -1 if default_bonds else choice(name, values[name], words)
    return values


def source(molecule: object) -> Source:
    """An RDKit Mol crosses as text, because its RDKit need not be the one that wlsym links."""
    if isinstance(molecule, str):
        return molecule if molecule.isascii() else molecule.encode(errors="replace").decode()
    if not hasattr(molecule, "GetNumAtoms"):
        raise InputError(f"expected a SMILES, a MOL block or an RDKit Mol, not {molecule!r:.60}")
    from rdkit import Chem

    mol = Chem.Mol(molecule)  # writing a SMILES sets properties
    if mol.GetNumAtoms() == 0:
        return "", [], []
    params = Chem.SmilesWriteParams()
    params.canonical = False
    params.allHsExplicit = True
    smiles = Chem.MolToSmiles(mol, params)
    written = mol.GetProp("_smilesAtomOutputOrder").strip("[,]").split(",")
    if mol.GetStereoGroups() or "*" in smiles:
        fields = Chem.CXSmilesFields.CX_ENHANCEDSTEREO | Chem.CXSmilesFields.CX_ATOM_LABELS
        smiles = Chem.MolToCXSmiles(mol, params, fields)
    order = sorted(range(len(written)), key=lambda place: int(written[place]))
    spatial = mol.GetNumConformers() > 0 and mol.GetConformer().Is3D()
    name = " ".join(mol.GetProp("_Name").split()) if mol.HasProp("_Name") else ""
    return f"{smiles} {name}", order, mol.GetConformer().GetPositions().tolist() if spatial else []
