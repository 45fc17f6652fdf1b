"""The page gives what the command gives."""

import cmath
import gzip
import os
from pathlib import Path

import pytest
from rdkit import Chem

NCI = Path(os.environ.get("CONDA_PREFIX", "/usr"), "share/RDKit/Data/NCI")
in_chromium = pytest.mark.parametrize("running", ["chromium"], indirect=True)


@in_chromium
@pytest.mark.parametrize(
    "question, arguments",
    [
        ({}, ["classify"]),
        ({"view": "chiral"}, ["classify", "--stereo", "chiral"]),
        ({"classify.bonds": "aromatic"}, ["classify", "--bonds", "aromatic"]),
        ({"question": "nmr"}, ["nmr"]),
        ({"question": "isomers"}, ["isomers", "--count"]),
        ({"question": "symmetry"}, ["symmetry"]),
    ],
)
def test_the_table_of_five_thousand_compounds_is_the_commands(app, wlsym, question, arguments):
    path = NCI / "first_5K.smi"
    _, table = app.open(**question).choose(path).download("#table")
    failures = int(" 0 errors" not in app.text("#notice"))
    wanted = wlsym(*arguments, path, "--format", "csv", status=failures).out
    assert table.splitlines() == wanted.splitlines() and wanted.count("\n") > 4900


def test_stereo_that_rdkit_would_drop_from_a_salt_is_the_commands(app, wlsym):
    smiles = "NC1CC2(C1)CC(C2)C(=O)O.Cl"
    _, table = app.open(smiles=smiles, question="isomers").download("#table")
    assert table == wlsym("isomers", smiles, "--format", "csv").out and "@" in table


@pytest.mark.parametrize("question", ["atoms", "nmr"])
def test_what_a_picture_cannot_show_is_said(app, save, question):
    """A ferrocene with Cl beside F has a hand that no flat drawing holds."""
    atoms = ["Fe 0 0 0"]
    for z, ligands in [(1.65, [("Cl", 2.93), ("F", 2.54)]), (-1.65, [])]:
        for step, (element, radius) in enumerate((ligands + [("H", 2.28)] * 5)[:5]):
            way = cmath.rect(1, step * cmath.tau / 5)
            for symbol, at in [("C", 1.2 * way), (element, radius * way)]:
                atoms.append(f"{symbol} {at.real:.3f} {at.imag:.3f} {z}")
    app.open(question=question).choose(save("a.xyz", "\n".join(["21", "", *atoms, ""])))
    [warning] = app.texts("#warnings li")
    assert warning.startswith("the picture cannot show the stereo of the face")


def test_products_of_a_compressed_sdf_are_the_commands(app, wlsym, save):
    path = save("nci.sdf.gz", gzip.compress((NCI / "first_200.props.sdf").read_bytes()))
    name, products = app.open(question="sites").choose(path).download("#table")
    wanted = wlsym("sites", path, "--with", "Cl", "--format", "smi").out
    assert name == "nci_sdf_gz_sites.smi"
    assert products.splitlines() == wanted.splitlines() and wanted.count("\n") > 1000


@pytest.mark.parametrize(
    "text",
    [
        "C1C(",
        "c1cccc1",
        "aspirin",
        "C[Xx]",
        "InChI=1S/nonsense",
        "C%1",
    ],
)
def test_bad_input_gets_the_commands_message(app, wlsym, text):
    message = wlsym(text, status=1).err.splitlines()[0]
    shown = app.open(smiles=text).value("$('#error').firstChild.data")
    assert len(shown) > 10 and message.endswith(f": {shown}")


@pytest.mark.parametrize(
    "name", ["acetate.mol2", "c60.sdf", "methane.xyz", "ibuprofen_conformers.sdf"]
)
def test_point_groups_of_files_are_the_commands(app, wlsym, name):
    path = wlsym.molecules / name
    _, table = app.open(question="symmetry").choose(path).download("#table")
    assert table == wlsym("symmetry", path, "--format", "csv").out and app.count(".ball") > 4


def test_an_inchi_and_a_long_chain_go_through_the_libraries(app, wlsym, save):
    app.open(smiles="InChI=1S/C3H7NO2/c1-2(4)3(5)6/h2H,4H2,1H3,(H,5,6)/t2-/m0/s1")
    assert (
        "6 atom classes" in app.text("#summary")
        and app.count("#drawing .wedge, #drawing .hash") == 1
    )

    def chain(length):
        molecule = Chem.MolFromSmiles("C" * length)
        molecule.AddConformer(Chem.Conformer(length))
        return save(f"chain{length}.mol", Chem.MolToV3KMolBlock(molecule))

    assert (
        app.choose(chain(2000)).download("#table")[1] == wlsym(chain(2000), "--format", "csv").out
    )
    assert "2000 atoms at most" in app.choose(chain(2001)).text("#error")
