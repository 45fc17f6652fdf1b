import multiprocessing

import pytest
import wlsym as package
from rdkit import Chem

TOLUENE = "Cc1ccccc1"


@pytest.mark.parametrize(
    "make",
    [
        lambda: package.classify("C" * 200, pairs=True),
        lambda: package.nmr("C" * 200),
        lambda: package.sites("C" * 30, 2),
        lambda: package.compare(TOLUENE, TOLUENE),
        lambda: package.why(TOLUENE, 2, 6),
        lambda: package.depict(TOLUENE),
        lambda: package.stabilize([[0, 1], [1, 0]]),
    ],
)
def test_every_result_is_short_and_shows_itself(make):
    result = make()
    assert len(repr(result)) < 400
    assert any(getattr(result, f"_repr_{kind}_", lambda: None)() for kind in ("svg", "html"))


def test_a_picture_has_the_numbers_of_the_lists():
    result = package.classify(TOLUENE)
    assert [2, 6] in result.atom_classes
    assert "CH: 2, 6" in result._repr_svg_()
    assert "CH: 3, 7" in package.depict(TOLUENE, count_from=1)
    assert package.why(TOLUENE, 2, 6).text.startswith("C2 and C6 are equivalent")


def test_a_picture_of_several_molecules_is_saved_in_every_format(tmp_path):
    picture = package.depict([TOLUENE, Chem.MolFromSmiles("C[C@H](N)C(=O)O")])
    for name, start in [("a.svg", b"<svg"), ("a.png", b"\x89PNG"), ("a.html", b"<!doctype")]:
        picture.save(tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    picture.save(tmp_path / "a.sdf")
    read = map(Chem.MolToSmiles, Chem.SDMolSupplier(str(tmp_path / "a.sdf")))
    assert list(read) == [TOLUENE, "C[C@H](N)C(=O)O"]
    with pytest.raises(package.InputError, match="svg"):
        picture.save(tmp_path / "a.gif")


def test_signals_carry_their_integral_group_and_letter():
    signals = package.nmr("CCO", nuclei=["1H"]).signals
    found = [(signal.letter, signal.integral, signal.group) for signal in signals]
    assert found == [("a", 3, "CH3"), ("b", 2, "CH2"), ("c", 1, "OH")]
    assert "1H signal b: 2H" in package.depict_nmr("CCO")


def test_inchi_and_counting_work_as_in_the_command():
    assert package.classify("InChI=1S/C3H8/c1-3-2/h3H2,1-2H3").atom_classes == [[0, 1], [2]]
    assert package.sites("c1ccc2ccccc2c1", 2, count=True) == 10


def atoms_in(inchi):
    return sum(map(len, package.classify(inchi).atom_classes))


def test_inchi_works_in_forked_workers_after_the_parent_has_read_one():
    ethane, propane = "InChI=1S/C2H6/c1-2/h1-2H3", "InChI=1S/C3H8/c1-3-2/h3H2,1-2H3"
    assert atoms_in(ethane) == 2
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(atoms_in, [ethane, propane] * 50, 1) == [2, 3] * 50
    assert atoms_in(propane) == 3
