"""Stereo beyond the tetrahedron, with RDKit as the other reader and writer."""

import csv
import io
import itertools
import pickle

import numpy as np
import pytest
import wlsym
from rdkit import Chem
from rdkit.Chem import AllChem

EQUATOR = [(np.cos(a), np.sin(a), 0) for a in np.arange(12) * np.pi / 6]
POLES = [(0, 0, 1), (0, 0, -1)]
SHAPES = {
    "square": EQUATOR[::3],
    "bipyramid": POLES + EQUATOR[::4],
    "pyramid": POLES[:1] + EQUATOR[::3],
    "octahedron": POLES + EQUATOR[::3],
}
LIGANDS = ["F", "Cl", "Br", "I", "O", "N"]
BIARYL = "Cc1cccc(I)c1-c1c(F)cccc1Br"


def complex_at(points):
    mol = Chem.MolFromSmiles("[Ru]" + "".join(f"({ligand})" for ligand in LIGANDS[: len(points)]))
    conformer = Chem.Conformer(mol.GetNumAtoms())
    conformer.SetPositions(2.0 * np.array([(0, 0, 0), *points], dtype=float))
    mol.AddConformer(conformer)
    return mol


def relation(a, b):
    return wlsym.compare(a, b).relation


@pytest.mark.parametrize("shape", SHAPES)
def test_every_mark_means_what_rdkit_finds_in_the_geometry(shape):
    seen = set()
    for points in itertools.permutations(SHAPES[shape]):
        solid = complex_at(points)
        marked = Chem.Mol(solid)
        Chem.AssignStereochemistryFrom3D(marked)
        marked.RemoveAllConformers()
        if (smiles := Chem.MolToSmiles(marked)) not in seen:
            seen.add(smiles)
            assert relation(solid, marked) == "identical"
            assert relation(solid, smiles) == "identical"
    assert len(seen) == {"square": 3, "bipyramid": 20}.get(shape, 30)


def test_rdkit_reads_the_complexes_that_sites_writes():
    parent = "F[Co]1(F)(F)(F)NCCN1"
    found = wlsym.sites(parent, 2, on="atoms", match="F", substituent="Cl", stereo="chiral")
    mols = [Chem.MolFromSmiles(pattern.smiles) for pattern in found]
    assert len(mols) == 4
    for pattern, mol in zip(found, mols, strict=True):
        assert sorted(relation(pattern.smiles, other) == "identical" for other in mols) == [
            0,
            0,
            0,
            1,
        ]
        assert relation(pattern.smiles, mol) == "identical"


@pytest.mark.parametrize("wedge", ["wU:7.6", "wD:7.6", "wU:8.9", "wD:8.9"])
def test_an_atropisomer_arrives_from_every_form(wedge):
    text = f"{BIARYL} |{wedge}|"
    mol = Chem.MolFromSmiles(text)
    drawn = Chem.Mol(mol)
    AllChem.Compute2DCoords(drawn)
    Chem.WedgeMolBonds(drawn, drawn.GetConformer())
    solid = Chem.AddHs(mol)
    assert AllChem.EmbedMolecule(solid, randomSeed=1) == 0
    for other in (
        mol,
        Chem.MolToMolBlock(drawn),
        Chem.MolToCXSmiles(drawn),
        Chem.MolToMolBlock(solid),
    ):
        assert relation(text, other) == "identical"
    assert relation(text, text.translate(str.maketrans("UD", "DU"))) == "enantiomers"
    assert relation(text, BIARYL) == "stereo unspecified"


def test_rdkit_reads_the_atropisomers_that_sites_writes():
    arguments = {"match": "[CH3]", "substituent": "Cl", "stereo": "chiral"}
    parent = "Cc1cccc(C)c1-c1ccccc1Br"
    smiles = [pattern.smiles for pattern in wlsym.sites(parent, **arguments)]
    supplier = Chem.SDMolSupplier()
    supplier.SetData(wlsym.write_sites(parent, format="sdf", **arguments))
    assert relation(*smiles) == "enantiomers"
    for text, mol in zip(smiles, supplier, strict=True):
        assert relation(text, Chem.MolFromSmiles(text)) == "identical"
        assert relation(text, mol) == "identical"


def test_products_keep_their_stereo_groups():
    parent = Chem.MolFromSmiles("C[C@H](O)[C@H](N)C[C@H](F)Cl |&1:1,3,o1:6|")
    arguments = {"match": "[CH3]", "substituent": "Br"}
    block = wlsym.write_sites(parent, format="sdf", **arguments)
    for mol in (
        Chem.MolFromSmiles(wlsym.sites(parent, **arguments)[0].smiles),
        Chem.MolFromMolBlock(block),
    ):
        groups = {str(g.GetGroupType()): len(g.GetAtoms()) for g in mol.GetStereoGroups()}
        assert groups == {"STEREO_AND": 2, "STEREO_OR": 1}


def test_stereo_that_a_product_cannot_hold_is_warned_of():
    with pytest.warns(UserWarning, match="a SMILES cannot show the stereo of the double bond"):
        wlsym.sites("CC=C=C=C", substituent="Cl", stereo="chiral")


def test_the_spectrum_has_ranges_isomers_and_notes():
    spectrum = pickle.loads(pickle.dumps(wlsym.nmr("NC(=O)C(Br)CC(Br)C(N)=O")))
    assert spectrum.signal_ranges == {"1H": (3, 4), "13C": (3, 3)}
    (taken,) = spectrum.isomers_taken
    assert taken.chiral and wlsym.nmr(taken.smiles).signal_counts == spectrum.signal_counts
    assert [(n.kind, n.atoms, n.more_signals) for n in spectrum.notes] == [
        ("primary amide", [0, 9], True)
    ]
    frozen = wlsym.nmr("c1c[nH]cn1.CC(Br)CC(C)Br", exchange="slow", isomers="all")
    assert frozen.signal_counts == {"1H": 8, "13C": 6}
    assert len(wlsym.classify("c1c[nH]cn1", exchange="fast").atom_classes) == 3


def test_the_spectrum_as_a_table_and_as_sdf():
    (row,) = csv.DictReader(io.StringIO(wlsym.write_nmr("CCO =ethanol", format="csv")))
    assert (row["name"], row["signals_1H"], row["integrals_1H"]) == ("'=ethanol", "3", "3 2 1")
    assert (row["atoms_13C"], row["signals_19F"], row["error"]) == ("1;2", "0", "")
    supplier = Chem.SDMolSupplier()
    supplier.SetData(wlsym.write_nmr("CC(C)O", format="sdf", nuclei="13C"), removeHs=False)
    (mol,) = supplier
    assert [atom.GetPropsAsDict().get("wlsym_signal") for atom in mol.GetAtoms()][:4] == [
        1,
        2,
        1,
        None,
    ]
    assert mol.GetProp("wlsym_signals_13C") == "2"
