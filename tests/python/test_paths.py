"""Every function takes what the command takes."""

import enum
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import wlsym as package
from rdkit import Chem

JOBS = {
    "classify": lambda given: package.classify(given).atom_classes,
    "why": lambda given: package.why(given, 0, 2),
    "nmr": package.nmr,
    "write_nmr": lambda given: package.write_nmr(given, format="csv"),
    "sites": package.sites,
    "write_sites": package.write_sites,
    "resp": package.resp,
    "depict": package.depict,
    "depict_nmr": package.depict_nmr,
    "symmetry": lambda given: package.symmetry(given).symmetry_number,
    "compare": lambda given: package.compare(given, "OC(C)C").mapping,
    "stabilize": lambda given: package.stabilize(given).cells,
    "classify_many": lambda given: [r.atom_classes for r in package.classify_many([given])],
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", JOBS)
def test_a_path_gives_what_its_molecule_does(wlsym, save, name):
    save("a.smi", "CC(C)O isopropanol\n")
    assert JOBS[name](Path("a.smi")) == JOBS[name]("a.smi") == JOBS[name]("CC(C)O isopropanol")


def test_no_record_is_dropped_in_silence(wlsym, save):
    path = Path(save("a.smi", "CC ethane\nCO methanol\n"))
    with pytest.warns(UserWarning, match="only the first record of a.smi") as caught:
        assert package.nmr(path).signal_counts == {"1H": 1, "13C": 1}
    assert caught[0].filename == __file__
    assert package.write_nmr(path, format="csv") == wlsym("nmr", path, "--format", "csv").out
    assert package.depict(path, count_from=1) == wlsym("depict", path).out
    assert [result.name for result in package.classify_many(path)] == ["ethane", "methanol"]


def test_a_smiles_is_no_path_even_if_there_is_such_a_file(wlsym, save):
    save("C.O", "CCC\n")
    assert package.classify("C.O").atoms == [0, 1]
    with pytest.raises(FileNotFoundError):
        package.classify(Path("none.sdf"))


def test_a_result_from_a_file_pickles_without_it(wlsym):
    path = wlsym.molecules / "methane.xyz"
    results = package.classify(path), package.nmr(path), package.depict(path)
    classes, spectrum, picture = pickle.loads(pickle.dumps(results))
    assert classes.pair_class_count == 5 and spectrum.why(1, 2).equivalent
    picture.save("a.sdf")
    assert Chem.MolToSmiles(Chem.MolFromMolFile("a.sdf")) == "C"


def test_graph_files(wlsym, save):
    path = Path(save("a.edges", "1 2\n2 3\n3 1\n"))
    assert (package.stabilize(path).rank, package.stabilize(path, directed=True).rank) == (2, 3)
    assert package.compare(path, path)


@pytest.mark.parametrize(
    "substituent",
    ["OC", "C(=O)O", "S(=O)(=O)C", "P(=O)(O)O", "[CH3]", "c1ccccc1", "[O-]", "CO*", "[C@@H](F)Cl"],
)
def test_a_substituent_may_be_a_mol(substituent):
    text = "*" + substituent if "@" in substituent else substituent
    expected = package.sites("CCC", substituent=text)
    assert package.sites("CCC", substituent=Chem.MolFromSmiles(text)) == expected
    assert package.sites("CCC", substituent=Chem.AddHs(Chem.MolFromSmiles(text))) == expected


def test_a_pattern_may_be_a_mol():
    found = package.sites("CCO", match=Chem.MolFromSmarts("[CH3]C"))
    assert [pattern.atoms for pattern in found] == [[0]]
    assert [p.atoms for p in package.sites("CCO", match=Chem.MolFromSmiles("OC"))] == [[2]]


def test_idle_keywords_warn_and_warnings_have_codes():
    with pytest.warns(UserWarning, match="`amides` has no effect without `stereo"):
        package.classify("CN(C)C=O", amides="slow")
    polymer = Chem.MolFromSmiles("CCCOC |Sg:n:1,2,3::ht|")
    for result in package.classify(polymer), package.nmr(polymer):
        assert (result.exact, result.warning_codes) == (False, ["polymer"])
        assert pickle.loads(pickle.dumps(result)).warning_codes == ["polymer"]


def test_keywords_take_whatever_stands_for_their_value(wlsym):
    model = enum.Enum("Model", {"drawn": "drawn"}, type=str)
    assert package.classify("CC(=O)[O-]", bonds=model.drawn, timeout=-1).group_order == 1
    for two in (np.array(2), np.float32(2), np.int8(2), Fraction(2)):
        assert package.sites("c1ccccc1", two, count=np.True_, timeout=two) == 3
    conformers = wlsym.molecules / "ibuprofen_conformers.sdf"
    assert package.duplicate_conformers(conformers, float("inf")).tolist() == [-1, 0, 0]
    with pytest.raises(TypeError):
        package.duplicate_conformers(conformers, None)
    with pytest.raises(TypeError, match="no option 'why'"):
        package.classify("CC", why=(0, 1))
    with pytest.raises(package.InputError, match="no text"):
        package.write_nmr("CC", format="png")
    assert package.nmr("CC").notes == package.nmr("CC").isomers_taken == []
