"""One record among five is damaged, in many seeded ways, and the other four must still arrive."""

import io
import json
import math
import os
import random
import re
import subprocess
import tarfile
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import pytest

SEEDS = range(2)
HALOGENS = ["F", "Cl", "Br", "I", "At"]
COUNT = len(HALOGENS)


def atoms(i):
    """A trihalide of phosphorus, which needs no hydrogens in any format."""
    length = [1.57, 2.04, 2.22, 2.43, 2.55][i]
    turns = [2 * math.pi * k / 3 for k in range(3)]
    legs = [
        (0.88 * length * math.cos(t), 0.88 * length * math.sin(t), 0.47 * length) for t in turns
    ]
    return list(enumerate([("P", 0, 0, 0), *((HALOGENS[i], *leg) for leg in legs)], 1))


def rows(i, pattern, scale=1):
    return "".join(
        pattern.format(n=n, s=s, name=f"{s}{n}", x=scale * x, y=scale * y, z=scale * z) + "\n"
        for n, (s, x, y, z) in atoms(i)
    )


def bonds(pattern):
    return "".join(pattern.format(n=n, to=n + 1) + "\n" for n in (1, 2, 3))


def smiles(i):
    return "P({0})({0}){0}".format(f"[{HALOGENS[i]}]")


def v2000(i):
    return (
        f"m{i}\n  typed             3D\n\n  4  3  0  0  0  0  0  0  0  0999 V2000\n"
        + rows(i, "{x:10.4f}{y:10.4f}{z:10.4f} {s:3} 0  0")
        + bonds("  1{to:3}  1  0")
        + f"M  END\n> <note>\nnumber {i}\n\n$$$$\n"
    )


def v3000(i):
    return (
        f"m{i}\n  typed             3D\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n"
        "M  V30 BEGIN CTAB\nM  V30 COUNTS 4 3 0 0 0\nM  V30 BEGIN ATOM\n"
        + rows(i, "M  V30 {n} {s} {x:.4f} {y:.4f} {z:.4f} 0")
        + "M  V30 END ATOM\nM  V30 BEGIN BOND\n"
        + bonds("M  V30 {n} 1 1 {to}")
        + "M  V30 END BOND\nM  V30 END CTAB\nM  END\n$$$$\n"
    )


def mol2(i):
    return (
        f"@<TRIPOS>MOLECULE\nm{i}\n4 3\nSMALL\nNO_CHARGES\n@<TRIPOS>ATOM\n"
        + rows(i, "{n} {name} {x:.4f} {y:.4f} {z:.4f} {s}")
        + "@<TRIPOS>BOND\n"
        + bonds("{n} 1 {to} 1")
    )


PDB_ATOM = "HETATM{n:5} {name:4} LIG A   1    {x:8.3f}{y:8.3f}{z:8.3f}  1.00  0.00"


def pdb(i):
    return f"MODEL {i + 1:8}\n" + rows(i, PDB_ATOM + "          {s:>2}") + "ENDMDL\n"


def pdbqt(i):
    body = rows(i, PDB_ATOM + "     0.000 {s:2}")
    return f"MODEL {i + 1}\nREMARK  Name = m{i}\nROOT\n{body}ENDROOT\nTORSDOF 0\nENDMDL\n"


def mmcif(i):
    tags = "".join(
        f"_atom_site.{tag}\n" for tag in ("type_symbol", "Cartn_x", "Cartn_y", "Cartn_z")
    )
    return f"data_m{i}\n_entry.id m{i}\nloop_\n{tags}" + rows(i, "{s} {x:.3f} {y:.3f} {z:.3f}")


def crystal(i):
    return (
        f"data_m{i}\n_chemical_name_common\n;\na trihalide\n;\n"
        + "".join(f"_cell_length_{axis} 10\n" for axis in "abc")
        + "".join(f"_cell_angle_{angle} 90\n" for angle in ("alpha", "beta", "gamma"))
        + "_space_group_name_H-M_alt 'P 1'\nloop_\n"
        + "".join(f"_atom_site_{tag}\n" for tag in ("type_symbol", "fract_x", "fract_y", "fract_z"))
        + rows(i, "{s} {x:.4f} {y:.4f} {z:.4f}", 0.1)
    )


def gro(i):
    body = rows(i, "    1LIG  {name:>5}{n:5}{x:8.3f}{y:8.3f}{z:8.3f}", 0.1)
    return f"m{i}\n    4\n{body}   3.00000   3.00000   3.00000\n"


def xyz(i):
    return f"4\nm{i}\n" + rows(i, "{s} {x:.4f} {y:.4f} {z:.4f}")


def gaussian(i):
    body = rows(i, "{s} {x:.4f} {y:.4f} {z:.4f}")
    return f"# hf/sto-3g\n\nm{i}\n\n0 1\n{body}\n" + "--Link1--\n" * (i < COUNT - 1)


def inchi(i):
    formula = "".join(sorted([f"{HALOGENS[i]}3", "P"]))
    return f"InChI=1S/{formula}/c1-4(2)3 m{i}\n"


def cml(i):
    return (
        f'<molecule id="m{i}">\n<atomArray>\n'
        + rows(i, '<atom id="a{n}" elementType="{s}" x3="{x:.3f}" y3="{y:.3f}" z3="{z:.3f}"/>')
        + "</atomArray>\n<bondArray>\n"
        + bonds('<bond atomRefs2="a1 a{to}" order="1"/>')
        + "</bondArray>\n</molecule>\n"
    )


def cdxml(i):
    nodes = "".join(
        f'<n id="{i + 1}{n}" p="{100 * i + 8 * x:.1f} {8 * y:.1f}" Element="{number}"/>\n'
        for (n, (_, x, y, _)), number in zip(
            atoms(i), [15, *[[9, 17, 35, 53, 85][i]] * 3], strict=True
        )
    )
    links = bonds(f'<b id="{i + 1}0{{n}}" B="{i + 1}1" E="{i + 1}{{to}}"/>')
    return f'<fragment id="{i + 1}">\n{nodes}{links}</fragment>\n'


def graph6(i):
    return nx.to_graph6_bytes(nx.path_graph(i + 6), header=False).decode()


def stabil(i):
    n = i + 4
    matrix = [[0 if u == v else 1 if abs(u - v) == 1 else 2 for v in range(n)] for u in range(n)]
    return f"3\n{n}\n" + "".join(" ".join(map(str, row)) + "\n" for row in matrix)


@dataclass
class Format:
    extension: str
    record: Callable[[int], str]
    vital: str
    """Matches the lines that no record can do without unnoticed."""
    count: str = ""
    """Its group matches a count."""
    header: str = ""
    footer: str = ""
    command: str = "classify"
    joins_next: Callable[[str, str], bool] = lambda whole, damaged: False
    """Tells the damage after which the next record passes for a part of this one."""


def loses_link(whole, damaged):
    """A route runs on to its blank line."""
    return "\n--Link1--\n" in whole and "\n--Link1--\n" not in damaged and "\n\n" not in damaged


FORMATS = {
    "smiles": Format("smi", lambda i: f"{smiles(i)} m{i}\n", r"^P"),
    "csv": Format("csv", lambda i: f'"m{i}",{smiles(i)},"a, b"\n', r"P", header="id,smiles,note\n"),
    "tsv": Format("tsv", lambda i: f"{smiles(i)}\tm{i}\n", r"^P", header="smiles\tname\n"),
    "v2000": Format("sdf", v2000, r"^ +-?\d|END", r"^  (4)  3"),
    "v3000": Format("sdf", v3000, r"V30 \d|M  END", r"COUNTS (4)"),
    "mol2": Format("mol2", mol2, r"^\d|^@", r"^(4) 3"),
    "xyz": Format("xyz", xyz, r"^[^m]", r"^(4)$"),
    "pdb": Format("pdb", pdb, r"^HETATM"),
    "pdbqt": Format("pdbqt", pdbqt, r"^HETATM"),
    "mmcif": Format("cif", mmcif, r"^data|^loop|Cartn|\.\d"),
    "crystal": Format("cif", crystal, r"^data|^loop|^;|fract|\.\d"),
    "gro": Format("gro", gro, r"^ ", r"^ +(4)$"),
    "gaussian": Format("gjf", gaussian, r"\.\d|^0 1", joins_next=loses_link),
    "inchi": Format("inchi", inchi, r"."),
    "cml": Format(
        "cml",
        cml,
        r"<molecule|<atom ",
        header="<cml>\n",
        footer="</cml>\n",
    ),
    "cdxml": Format(
        "cdxml",
        cdxml,
        r"<fragment|<n ",
        header='<CDXML BondLength="14.4">\n<page>\n',
        footer="</page>\n</CDXML>\n",
    ),
    "graph6": Format("g6", graph6, r".", command="graph"),
    "stabil": Format("wl", stabil, r" ", r"^([4-8])$", command="graph"),
}
# These state no count of atoms, so a record that has lost or gained one is still a record.
UNCOUNTED = {"smiles", "csv", "tsv", "graph6", "pdb", "pdbqt", "mmcif", "crystal", "gaussian"}
UNCOUNTED |= {"inchi", "cml", "cdxml"}


def damages(name, text, random):
    """Yields what was done, the damaged record, and whether that must be an error."""
    format = FORMATS[name]
    lines = text.splitlines(keepends=True)
    counted = name not in UNCOUNTED
    for at, line in enumerate(lines):
        before, after = "".join(lines[:at]), "".join(lines[at + 1 :])
        vital = bool(re.search(format.vital, line))
        is_row = vital and len(line.split()) > 3
        garbled = re.sub(r"[^\s,\"]", lambda _: random.choice(")+"), line)
        if name.startswith("pdb"):
            garbled = random.choice([line[:6] + garbled[6:], garbled[:6] + line[6:]])
        cut = random.randrange(1, max(2, len(line) - 1))
        yield f"line {at} dropped", before + after, counted and is_row
        yield f"line {at} doubled", before + line + line + after, counted and is_row
        yield f"line {at} garbled", before + garbled + after, vital
        yield f"line {at} cut at {cut}", before + line[:cut].rstrip("\n") + "\n" + after, False
        yield f"a quote in line {at}", before + '"' + line + after, False
        if at > 0:
            yield f"lost from line {at} on", before, counted and is_row
        if format.count and (count := re.search(format.count, line)):
            for wrong in (0, int(count[1]) - 1, int(count[1]) + 1, 9):
                changed = line[: count.start(1)] + str(wrong) + line[count.end(1) :]
                yield f"a count of {wrong}", before + changed + after, True


def answers(wlsym, command, path):
    """The exit status, and the records by their member."""
    # RDKit leaks on a bad MOL block.
    options = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}
    run = subprocess.run(
        [wlsym.path, command, path, "--format", "jsonl"], capture_output=True, env=options
    )
    assert b"Sanitizer" not in run.stderr and b"runtime error" not in run.stderr
    by_member = {}
    for record in map(json.loads, run.stdout.splitlines()):
        by_member.setdefault(record.pop("member", ""), []).append(record)
    return run.returncode, by_member


def content(record):
    return {key: value for key, value in record.items() if key not in ("record", "name")}


def others_arrive(records, whole, victim):
    found = [content(record) for record in records]
    before, after = whole[:victim], whole[victim + 1 :]
    return (
        len(found) >= COUNT - 1
        and found[: len(before)] == before
        and found[len(found) - len(after) :] == after
    )


@pytest.mark.parametrize("name", FORMATS)
def test_damage_costs_only_its_own_record(wlsym, name):
    """All the damaged files of a format lie in one folder, so one run reads them."""
    format = FORMATS[name]
    texts = [format.record(i) for i in range(COUNT)]

    def write(path, parts):
        Path(path).write_text(format.header + "".join(parts) + format.footer)

    write(f"whole.{format.extension}", texts)
    whole = [content(r) for r in wlsym.records(format.command, f"whole.{format.extension}")]
    assert len({json.dumps(record) for record in whole}) == COUNT

    Path("damaged").mkdir()
    cases = {}
    for seed in SEEDS:
        generator = random.Random(seed)
        for victim in (0, generator.randrange(1, COUNT - 1), COUNT - 1):
            for what, text, fatal in damages(name, texts[victim], generator):
                if format.joins_next(texts[victim], text):
                    continue
                member = f"{len(cases)}.{format.extension}"
                write(f"damaged/{member}", [*texts[:victim], text, *texts[victim + 1 :]])
                cases[member] = (victim, what, fatal)
    status, found = answers(wlsym, format.command, "damaged")
    assert status == 1

    faults = []
    for member, (victim, what, fatal) in cases.items():
        records = found.get(member, [])
        if not others_arrive(records, whole, victim):
            faults.append(f"{member}, record {victim}, {what}: another record is harmed")
        elif fatal and not any("error" in record for record in records):
            faults.append(f"{member}, record {victim}, {what}: no error")
    assert not faults, "\n".join(faults)

    alone = random.Random(0).choice([member for member, case in cases.items() if case[2]])
    wlsym(format.command, f"damaged/{alone}", status=1)


MEMBERS = {f"m{i}.xyz": xyz(i).encode() for i in range(COUNT)}


def tar_of(format):
    """The archive, and where each member starts, where its data does, and where it ends."""
    data = io.BytesIO()
    spans = []
    with tarfile.open(fileobj=data, mode="w", format=format) as archive:
        for name, text in MEMBERS.items():
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text), 1.5  # a fraction calls for a pax header
            start = data.tell()
            archive.addfile(info, io.BytesIO(text))
            spans.append((start, data.tell() - 512, data.tell() - 512 + len(text)))
    return data.getvalue(), spans


def zip_of(compression):
    data = io.BytesIO()
    spans = []
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in MEMBERS.items():
            start = data.tell()
            archive.writestr(zipfile.ZipInfo(name), text, compression)
            spans.append((start, start + 30 + len(name), data.tell()))
    return data.getvalue(), spans


ARCHIVES = {
    "gnu.tar": lambda: tar_of(tarfile.GNU_FORMAT),
    "pax.tar": lambda: tar_of(tarfile.PAX_FORMAT),
    "stored.zip": lambda: zip_of(zipfile.ZIP_STORED),
    "deflated.zip": lambda: zip_of(zipfile.ZIP_DEFLATED),
}


@pytest.mark.parametrize("name", ARCHIVES)
def test_damage_costs_only_its_own_member(wlsym, save, name):
    data, spans = ARCHIVES[name]()
    whole = wlsym.records(save(name, data))
    generator = random.Random(0)
    faults = []
    for victim, (start, body, end) in enumerate(spans):
        header = max(start, body - 512)
        inside = generator.randrange(body + 12, end - 24)
        for what, first, last, replacement in [
            ("the header's start is garbled", header, header + 3, b"???"),
            ("the header is zeros", header, body, bytes(body - header)),
            ("the header is noise", header, body, generator.randbytes(body - header)),
            ("the header is cut", header + 10, header + 20, b""),
            ("the data is garbled", inside, inside + 12, b"?" * 12),
            ("the data is cut", inside, inside + 12, b""),
        ]:
            save(name, data[:first] + replacement + data[last:])
            status, found = answers(wlsym, "classify", name)
            others = [record for record in whole if record is not whole[victim]]
            if status != 1:
                faults.append(f"member {victim}, {what}: status {status}")
            if any(
                [r.get("elements") for r in found.get(other["member"], [])] != [other["elements"]]
                for other in others
            ):
                faults.append(f"member {victim}, {what}: another member is harmed")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("damage", [b"", b"\n", b"4\n", b"\x1f\x8b?", bytes(range(256)), None])
def test_damage_costs_only_its_own_file_of_a_folder(wlsym, save, damage):
    Path("folder").mkdir()
    for name, text in MEMBERS.items():
        save(f"folder/{name}", text)
    Path("folder/m2.xyz").unlink()
    if damage is None:
        Path("folder/m2.xyz").symlink_to("nowhere")
    else:
        save("folder/m2.xyz", damage)
    records = wlsym.records("folder", status=1)
    assert [(r["member"], "error" in r) for r in records] == [(m, m == "m2.xyz") for m in MEMBERS]
