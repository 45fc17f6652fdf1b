"""Runs the benchmarks and prints Markdown tables. Start it with ./dev bench."""

import argparse
import json
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import graphs
import point_groups
import structures
import toolkits
import web
from measure import (
    BIN,
    ROOT,
    Command,
    Row,
    duration,
    output,
    peak_megabytes,
    race,
    race_inside,
    wlsym,
)

BENCH = ROOT / "bench"
NCI = Path("/usr/share/RDKit/Data/NCI/first_5K.smi")
DGEMM = """
import numpy, timeit
a = numpy.ones((2048, 2048))
print(min(timeit.repeat(lambda: a @ a, number=1, repeat=3)))
"""


@dataclass
class Context:
    scratch: Path
    data: Path | None
    peer: list[str]

    def written(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name


def baseline(path: Path) -> Command:
    return [sys.executable, BENCH / "blas_baseline.py", path]


def engine(context: Context) -> Iterator[Row]:
    cases = [(f"{name}, n = 1,200", make(1200)) for name, make in graphs.FAMILIES.items()]
    cases.append(("CFI graph and its twin, n = 1,000", graphs.cfi_twins(1000)))
    cases.append(("Latin square graph, n = 1,024", graphs.latin_square_graph(32)))
    for name, graph in cases:
        path = graphs.write_stabil(graph, context.scratch / "graph.wl")
        ours = wlsym("graph", path, "--format", "jsonl")
        if json.loads(output(ours))["rank"] != int(output(baseline(path))):
            sys.exit(f"{name}: the baseline finds another rank")
        peers: list[Command] = [[*context.peer, path]] if context.peer else []
        times = race(ours, baseline(path), *peers, runs=3)
        yield Row.faster(f"{name}, against BLAS", times[0], times[1])
        if context.peer:
            yield Row.faster(f"{name}, against {context.peer[0]}", times[0], times[2])
    for name, make in graphs.FAMILIES.items():
        command = wlsym("graph", graphs.write_sparse6(make(6000), context.scratch / "graph.s6"))
        peak = peak_megabytes(command)
        yield Row(
            f"{name}, n = 6,000",
            duration(race(command, runs=1)[0]),
            "",
            f"{peak:.0f} MB",
        )


def kernel(_: Context) -> Iterator[Row]:
    probes: list[Command] = [
        [BIN / "probe", what, "2048", count]
        for what, count in (("round", "1"), ("round", "2"), ("product", "1"))
    ]
    one, two, product, dgemm = race_inside(*probes, [sys.executable, "-c", DGEMM])
    yield Row.faster("depth-3 round, n = 2,048, two threads against one", two, one)
    rates = " against ".join(f"{2 * 2048**3 / seconds / 1e9:.0f}" for seconds in (product, dgemm))
    yield Row.faster(f"its product against `dgemm`, {rates} Gop/s", product, dgemm)


def cdk_loop(path: Path) -> Command | None:
    """None without Java and Maven."""
    jars = ROOT / "build" / "cdk"
    if not (shutil.which("java") and shutil.which("mvn")):
        print("no java or mvn, so CDK is left out", file=sys.stderr)
        return None
    if not jars.exists():
        goal = ["dependency:copy-dependencies", f"-DoutputDirectory={jars}"]
        output(["mvn", "-q", "-B", "-f", BENCH / "cdk" / "pom.xml", *goal])
    return ["java", "-cp", jars / "*", BENCH / "cdk" / "Loop.java", path]


def python_loop(name: str, path: Path) -> Command:
    return [sys.executable, BENCH / "python_loops.py", name, path]


def smiles_set(context: Context) -> Path:
    return context.data / "hiv.smi" if context.data else NCI


def bulk(context: Context) -> Iterator[Row]:
    path = smiles_set(context)
    jobs = {
        "SMILES to CSV": wlsym(path, "--format", "csv"),
        "`--stereo achiral`": wlsym(path, "--format", "csv", "--stereo", "achiral"),
        "`nmr` to CSV": wlsym("nmr", path, "--format", "csv"),
    }
    if cdk := cdk_loop(path):
        turns = [(race(jobs["SMILES to CSV"])[0], race_inside(cdk, runs=1)[0]) for _ in range(3)]
        yield Row.faster("SMILES to CSV, against CDK", *map(min, zip(*turns, strict=True)))
    peer, *times = race([BIN / "rdkit_peer", "smiles", path], *jobs.values(), runs=3)
    for name, ours in zip(jobs, times, strict=True):
        yield Row.faster(f"{name}, against RDKit in C++", ours, peer)
    sdf = context.scratch / "nci.sdf"
    output(wlsym(NCI, "-o", sdf))
    ours, peer = race(wlsym(sdf, "--format", "csv"), [BIN / "rdkit_peer", "sdf", sdf])
    yield Row.faster("NCI's SDF to CSV, against RDKit in C++", ours, peer)
    ours, peer = race(wlsym("C"), ["obabel", "-:C", "-osmi"], runs=60)
    yield Row.faster("one small molecule, against `obabel`", ours, peer)


def python(context: Context) -> Iterator[Row]:
    names = ("rdkit", "wlsym", "wlsym-smiles", "rdkit-mols", "wlsym-mols")
    parsed, many, single, ranked, mols = race_inside(
        *(python_loop(name, smiles_set(context)) for name in names)
    )
    both = "`MolFromSmiles` and `CanonicalRankAtoms`"
    yield Row.faster(f"`classify_many`, against {both}", many, parsed)
    yield Row.faster(f"`classify(smiles)`, against {both}", single, parsed)
    yield Row.faster("`classify(mol)`, against `CanonicalRankAtoms`", mols, ranked)


def dendrimer(atoms: int) -> str:
    """A benzene core with three like binary trees."""

    def tree(size: int) -> str:
        half = (size - 1) // 2
        return "C" * size if half == 0 else "C" * (size - 2 * half) + f"({tree(half)}){tree(half)}"

    return "c1({0})cc({0})cc({0})c1".format(tree((atoms - 6) // 3))


def scaling(context: Context) -> Iterator[Row]:
    small, large = (context.written(f"{n}.smi", NCI.read_text() * n) for n in (20, 200))
    commands = [wlsym(small, "--format", "csv"), wlsym(large, "--format", "csv")]
    few, many, parallel = race(*commands, wlsym(large, "--format", "csv", threads=2), runs=3)
    yield Row.faster("a million SMILES, two threads against one", parallel, many)
    yield Row.growth("a million SMILES against 100,000", many, few)
    low, high = map(peak_megabytes, commands)
    yield Row(
        "and their peak memory",
        f"{high:.1f} MB",
        f"{low:.1f} MB",
        f"{high / low:.2f}×",
    )
    shapes: dict[str, Callable[[int], str]] = {
        "chain": lambda n: "C" * n,
        "dendrimer": dendrimer,
        "waters": lambda n: ".".join("O" * n),
    }
    for name, make in shapes.items():
        paths = [
            context.written(f"{n}x{k}.smi", f"{make(n)}\n" * k)
            for k in (1, 21)
            for n in (2000, 20000)
        ]
        few, many, few_more, many_more = race(*(wlsym(path, "--format", "csv") for path in paths))
        # Starting the program flatters the first ratio, so the second leaves it out.
        alone = (many_more - many) / (few_more - few)
        result = f"{many / few:.1f}× the time; {alone:.0f}× without the start"
        yield Row(
            f"{name}, 20,000 atoms against 2,000",
            duration(many),
            duration(few),
            result,
        )


def reading(context: Context) -> Iterator[Row]:
    paths = {
        "waters": context.written("waters.pdb", structures.as_pdb(structures.water_box(14520)))
    }
    if context.data and (context.data / "protein.pdb").exists():
        paths["a protein"] = context.data / "protein.pdb"
    for name, path in paths.items():
        atoms = sum(line.startswith(("ATOM", "HETATM")) for line in path.read_text().splitlines())
        ours, peer = race(wlsym(path, "--format", "csv"), ["obabel", path, "-oxyz"], runs=3)
        yield Row.faster(f"PDB of {name}, {atoms:,} atoms, against `obabel -oxyz`", ours, peer)
    tubes = [
        context.written(f"{n}.xyz", structures.as_xyz(structures.nanotube(n))) for n in (800, 8000)
    ]
    few, many = race(*(wlsym(path, "--format", "csv") for path in tubes))
    yield Row.growth("nanotube as XYZ, 8,000 carbons against 800", many, few)


def pamam(generation: int) -> str:
    arm = "CCC(=O)NCCN"
    for _ in range(generation):
        arm = f"CCC(=O)NCCN({arm}){arm}"
    return f"N({arm})({arm})CCN({arm}){arm}"


def nmr(context: Context) -> Iterator[Row]:
    paths = [context.written(f"{n}.smi", pamam(n)) for n in (6, 4)]
    yield Row.growth(
        "`nmr` on PAMAM, generation 6 against 4", *race(*(wlsym("nmr", path) for path in paths))
    )
    if context.data:
        path = context.data / "drugs_stereo.smi"
        peer = race_inside(["node", BENCH / "openchemlib.mjs", path], runs=1)[0]
        ours = race(wlsym("nmr", path, "--format", "jsonl"))[0]
        yield Row.faster(
            f"`nmr` on {len(path.read_text().splitlines())} drugs, against OpenChemLib",
            ours,
            peer,
        )


def isomers(context: Context) -> Iterator[Row]:
    if not context.data:
        return
    lines = (context.data / "drugs_stereo.smi").read_text().splitlines()
    marked = [line.split()[0] for line in lines]
    # Past ten marks, a few molecules would take nearly all of RDKit's time.
    bare = [re.sub(r"[@/\\]", "", each) for each in marked if len(re.findall("@+", each)) <= 10]
    path = context.written("bare.smi", "\n".join(bare))
    loops = (python_loop(name, path) for name in ("wlsym-isomers", "rdkit-isomers"))
    yield Row.faster(
        f"`isomers` of {len(bare)} drugs, against `EnumerateStereoisomers`",
        *race_inside(*loops, runs=2),
    )


def rmsd(context: Context) -> Iterator[Row]:
    sides: list[Command] = [
        [sys.executable, BENCH / "ensemble.py", side, context.scratch / "ensemble.sdf"]
        for side in ("wlsym", "rdkit")
    ]
    yield Row.faster(
        "1,000 conformers of celecoxib fitted, against `GetAllConformerBestRMS`",
        *race_inside(*sides, runs=1),
    )
    if not context.data:
        return
    cases = [
        ("ibuprofen", "poses", "heavy"),
        ("probucol", "poses", "heavy"),
        ("simvastatin", "moved", "all"),
    ]
    for name, suffix, atoms in cases:
        files = [context.data / "poses" / f"{name}{end}.sdf" for end in ("", f"_{suffix}")]
        for mode, how, rival in (("place", "in place", "CalcRMS"), ("fit", "fitted", "getBestRMS")):
            commands: list[Command] = [
                [BIN / program, mode, *files, atoms] for program in ("probe", "rdkit_peer")
            ]
            ours, peer = race_inside(*commands, runs=1 if atoms == "all" else 3)
            yield Row.faster(
                f"RMSD of {name}{' with H' * (atoms == 'all')} {how}, against `{rival}`",
                ours,
                peer,
            )


def symmetry(context: Context) -> Iterator[Row]:
    return point_groups.rows(context.scratch, context.data)


def plot(context: Context, path: Path) -> None:
    from matplotlib import pyplot

    sizes = [150, 300, 600, 1200, 2400]
    figure, axes = pyplot.subplots(figsize=(7, 4.2), layout="constrained")
    for (name, make), color, marker in zip(
        graphs.FAMILIES.items(), ("#0072b2", "#e69f00", "#009e73"), "os^", strict=True
    ):
        files = (graphs.write_stabil(make(n), context.scratch / "graph.wl") for n in sizes)
        ours, peer = zip(
            *(race(wlsym("graph", file), baseline(file), runs=2) for file in files), strict=True
        )
        axes.loglog(
            sizes,
            peer,
            "--",
            marker=marker,
            color=color,
            markerfacecolor="white",
            label=f"BLAS, {name}",
        )
        axes.loglog(sizes, ours, "-", marker=marker, color=color, label=f"wlsym, {name}")
    axes.set(xlabel="vertices", ylabel="seconds, whole process, one thread")
    axes.set_xticks(sizes, map(str, sizes))
    axes.set_xticks([], minor=True)
    axes.legend(frameon=False, fontsize=9)
    figure.savefig(path, dpi=110)


def browser(context: Context) -> Iterator[Row]:
    if context.data and web.PAGE.exists():
        yield from web.rows(context.data / "drugs_stereo.smi")


def main() -> None:
    jobs = (bulk, python, scaling, reading, nmr, isomers, rmsd, symmetry, browser, engine, kernel)
    groups = {group.__name__: group for group in jobs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="*", choices=groups, default=list(groups))
    parser.add_argument(
        "--data", type=Path, help="a folder with hiv.smi, drugs_stereo.smi and poses/"
    )
    parser.add_argument("--peer", default="", help="a command that takes a STABIL file last")
    parser.add_argument("--plot", type=Path, help="also plot time against n to this PNG")
    parser.add_argument("--toolkits", action="store_true", help="compare answers, not times")
    arguments = parser.parse_args()
    if arguments.toolkits:
        toolkits.report()
        return
    with tempfile.TemporaryDirectory() as scratch:
        context = Context(Path(scratch), arguments.data, shlex.split(arguments.peer))
        for name in arguments.only:
            print(f"\n{name}\n\n| Work | wlsym | Peer | Result |\n| --- | ---: | ---: | ---: |")
            for row in groups[name](context):
                print(row, flush=True)
        if arguments.plot:
            plot(context, arguments.plot)


if __name__ == "__main__":
    main()
