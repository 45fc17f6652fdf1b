"""What the command can do, Python can."""

import networkx as nx
import pytest
import wlsym as package


def test_proof_and_generators(wlsym):
    cuneane = "C12C3C1C1C2C2C3C12"
    result, record = package.classify(cuneane), wlsym.one(cuneane, "--generators")
    assert result.proof == record["proof"] == package.nmr(cuneane).proof == "depth 3"
    assert [[atom + 1 for atom in image] for image in result.generators] == record["generators"]
    assert package.classify("[H]OCO").generators == [[None, 3, 2, 1]]
    assert "2>3, 3>2" in wlsym("C(=O)[O-]", "--generators").out


def test_a_comparison_is_true_if_the_two_are_one():
    assert package.compare("CCO", "OCC") and not package.compare("CCO", "COC")


def test_resp(wlsym):
    found = package.resp("CC(=O)[O-] acetate")
    assert (found.stage1, found.charge) == ([0, 1, 2, 2, 4, 5, 6], -1)
    assert found.stage2 == [0, None, None, None, 4, 4, 4]
    assert list(found.inputs) == [
        wlsym("CC(=O)[O-] acetate", "--format", f"resp{n}").out for n in (1, 2)
    ]


def test_the_schurian_test():
    petersen = package.stabilize(nx.petersen_graph(), group=True, method="degree")
    assert (petersen.group_order, petersen.pair_orbit_count, petersen.schurian) == (120, 3, True)
    steps = {(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)}
    shrikhande = [
        [((u // 4 - v // 4) % 4, (u - v) % 4) in steps for u in range(16)] for v in range(16)
    ]
    found = package.stabilize(shrikhande, group=True)
    assert (found.rank, found.pair_orbit_count, found.schurian) == (3, 4, False)
    assert found.orbits == [list(range(16))] and sorted(found.generators[0]) == found.orbits[0]


@pytest.mark.parametrize("format", ["text", "jsonl", "smi", "sdf"])
def test_sites_are_written_as_by_the_command(wlsym, format, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = package.write_sites("c1ccccc1 benzene", 2, substituent="Cl", format=format)
    assert (
        text == wlsym("sites", "-k", 2, "c1ccccc1 benzene", "--with", "Cl", "--format", format).out
    )


@pytest.mark.parametrize("format", ["text", "jsonl", "sdf"])
def test_poses_are_written_as_by_the_command(wlsym, format):
    reference, poses = (wlsym.molecules / f"ibuprofen{end}.sdf" for end in ("", "_conformers"))
    blocks = poses.read_text().split("$$$$\n")[:-1]
    text = package.write_rmsd(reference.read_text(), blocks, fit=True, format=format)
    assert text == wlsym("rmsd", reference, poses, "--fit", "--format", format).out


def test_a_format_must_suit_the_result():
    with pytest.raises(package.InputError, match="text, jsonl, smi, sdf"):
        package.write_sites("C", format="csv")
    with pytest.raises(package.InputError, match="substituent"):
        package.write_sites("C", format="sdf")


def test_every_job_gives_its_warnings():
    odd = "C[C](C)(C)(C)C |(1,0,0;0,0,0;0,1,0;0,0,1;-1,0,0;0,-1,0)|"
    for result in (
        package.compare(odd, "C"),
        package.rmsd(odd, odd),
        package.resp(odd),
        package.depict(odd),
    ):
        assert "unusual valence" in result.warnings[0]
    with pytest.warns(match="unusual valence"):
        package.write_rmsd(odd, odd)


def test_messages_name_keywords_and_only_the_command_names_flags(wlsym, save):
    path = save("a.csv", "a,b\n" + "CCO,CCC\n" * 3)
    with pytest.raises(package.InputError, match="name one with `smiles_column`$"):
        list(package.classify_file(path))
    assert "name one with --smiles-column" in wlsym(path, status=1).err
    assert '"`a_b`"' in wlsym(path, "--smiles-column", "`a_b`", status=1).err
