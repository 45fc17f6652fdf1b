"""An RDKit Mol crosses as plain values, because its RDKit need not be the one that wlsym links."""

from __future__ import annotations

from functools import cache
from typing import Any

from . import _core

_PROPERTIES = ("_Name", "_StereochemDone", "_molLinkNodes")
_LABELS = ("molAtomMapNumber", "_MolFileRLabel", "atomLabel", "dummyLabel")
_NO_CONFORMERS = 0x20000  # of PropertyPickleOptions, and with none of its bits for properties


def _properties(item: Any, names: tuple[str, ...]) -> dict[str, str]:
    return {name: item.GetProp(name) for name in names if item.HasProp(name)}


def _positions(mol: Any) -> list[list[float]]:
    spatial = mol.GetNumConformers() > 0 and mol.GetConformer().Is3D()
    return mol.GetConformer().GetPositions().tolist() if spatial else []


@cache
def _atom_with_any(*properties: str) -> Any:
    from rdkit import Chem
    from rdkit.Chem.rdqueries import HasPropQueryAtom

    query = HasPropQueryAtom(properties[0])
    for name in properties[1:]:
        query.ExpandQuery(HasPropQueryAtom(name), Chem.CompositeQueryType.COMPOSITE_OR)
    return query


def take_whole(mol: Any) -> _core.Molecule | None:
    """An ordinary Mol from its binary form, which is ten times as fast as `take_apart`.

    Properties would double the time to write that form, so the few that matter are asked for.
    """
    if mol.NeedsUpdatePropertyCache() or mol.HasProp("_molLinkNodes"):
        return None
    whole = _core.from_binary(
        mol.ToBinary(_NO_CONFORMERS),
        mol.GetProp("_Name") if mol.HasProp("_Name") else "",
        bool(mol.HasProp("_StereochemDone")),
        _positions(mol),
    )
    if whole is None:
        return None
    of_centers = ("_chiralPermutation", "_MolFileRLabel") if whole.has_centers() else ()
    marked = mol.GetAtomsMatchingQuery(_atom_with_any("molFileAlias", *of_centers))
    return None if len(marked) else whole


def take_apart(mol: Any) -> tuple[Any, ...]:
    """The members of the C++ struct Foreign, in order."""
    from rdkit import Chem

    if mol.NeedsUpdatePropertyCache():
        mol = Chem.Mol(mol)
        mol.UpdatePropertyCache(strict=False)
    atoms = []
    atom_properties = {}
    for index in range(mol.GetNumAtoms()):
        atom = mol.GetAtomWithIdx(index)
        element, tag = atom.GetAtomicNum(), int(atom.GetChiralTag())
        atoms.append(
            (element, atom.GetTotalNumHs(), atom.GetFormalCharge(), atom.GetIsotope(), tag)
        )
        query = atom.HasQuery()
        if tag or query or not element or atom.HasProp("molFileAlias"):
            atom_properties[index] = _properties(
                atom, ("molFileAlias", "_chiralPermutation", *_LABELS)
            )
            if query:
                atom_properties[index]["smarts"] = atom.GetSmarts()
        elif atom.GetAtomMapNum():
            atom_properties[index] = _properties(atom, ("molAtomMapNumber",))
    bonds = []
    bond_stereo = {}
    bond_properties = {}
    for index in range(mol.GetNumBonds()):
        bond = mol.GetBondWithIdx(index)
        begin, end = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        bonds.append((begin, end, int(bond.GetBondType()), int(bond.GetBondDir())))
        if stereo := int(bond.GetStereo()):
            bond_stereo[index] = [stereo, *bond.GetStereoAtoms()]
        if bond.HasQuery():
            bond_properties[index] = {"smarts": bond.GetSmarts()}
        elif begin in atom_properties or end in atom_properties:  # a haptic bond ends at a *
            bond_properties[index] = _properties(bond, ("_MolFileBondEndPts",))
    kinds = Chem.StereoGroupType
    groups = [g for g in mol.GetStereoGroups() if g.GetGroupType() != kinds.STEREO_ABSOLUTE]
    return (
        atoms,
        bonds,
        bond_stereo,
        _properties(mol, _PROPERTIES),
        atom_properties,
        bond_properties,
        [[atom.GetIdx() for atom in group.GetAtoms()] for group in groups],
        [index for index, group in enumerate(groups) if group.GetGroupType() == kinds.STEREO_OR],
        [group.GetProp("TYPE") for group in Chem.GetMolSubstanceGroups(mol)],
        _positions(mol),
    )


def as_smarts(pattern: Any) -> str:
    """Text as it is, and a query Mol from its first atom."""
    if isinstance(pattern, str):
        return pattern
    from rdkit import Chem

    return str(Chem.MolToSmarts(pattern, rootedAtAtom=0))


def as_reaction_smiles(reaction: Any) -> str:
    """With its molecules in their order. Within each, the order of the atoms may change."""
    from rdkit.Chem import rdChemReactions

    return str(rdChemReactions.ReactionToSmiles(reaction, canonical=False))


def as_substituent(fragment: Any) -> str:
    """Text as it is, and a Mol as a SMILES. Without a `*`, a hydrogen of its first atom goes."""
    if isinstance(fragment, str):
        return fragment
    from rdkit import Chem

    mol = Chem.AddHs(fragment)
    first = mol.GetAtomWithIdx(0)
    hydrogens = [atom for atom in first.GetNeighbors() if atom.GetAtomicNum() == 1]
    marked = any(atom.GetAtomicNum() == 0 for atom in mol.GetAtoms())
    if hydrogens and not marked and not first.GetNumRadicalElectrons():
        hydrogens[-1].SetAtomicNum(0)
    return str(Chem.MolToSmiles(Chem.RemoveHs(mol), rootedAtAtom=0))
