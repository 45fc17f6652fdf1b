from typing import Any, TypeAlias, overload

class Molecule: ...

Source: TypeAlias = str | tuple[Any, ...] | Molecule
_Compared: TypeAlias = tuple[bool, list[int], bool, int | None, list[str], Any]
_Text: TypeAlias = tuple[str, list[str]]
_Group: TypeAlias = tuple[str, list[list[int]], list[int], int, bool]

version: str
words: dict[str, list[str]]

class Settings:
    def __init__(self, values: dict[str, float]) -> None: ...

class Classified:
    name: str
    error: str | None
    source: Source

class File:
    def __init__(
        self, path: bytes, format: str, smiles_column: str, name_column: str, settings: Settings
    ) -> None: ...
    def next(self, count: int, threads: int) -> list[Classified]: ...

class Graph:
    @overload
    def __init__(self, parts: tuple[list[int], list[tuple[int, int, int, int]]], /) -> None: ...
    @overload
    def __init__(self, n: int, colors: Any, /) -> None: ...

def classify(source: Source, settings: Settings) -> Classified: ...
def classify_batch(sources: list[Source], settings: Settings, threads: int) -> list[Classified]: ...
def nmr(
    source: Source, nuclei: list[str], max_bonds: int | None, settings: Settings
) -> dict[str, Any]: ...
def write_nmr(
    source: Source, nuclei: list[str], max_bonds: int | None, settings: Settings, format: str
) -> _Text: ...
def sites(
    source: Source, k: int, on: int, match: str, fragment: str, settings: Settings
) -> tuple[list[tuple[list[int], list[int], str, str | None]], list[str]]: ...
def rmsd(
    reference: Source, poses: list[Source], fit: bool, settings: Settings
) -> list[tuple[float, list[int], list[int], bool, list[float], list[float], list[str]]]: ...
def write_sites(
    source: Source, k: int, on: int, match: str, fragment: str, settings: Settings, format: str
) -> _Text: ...
def write_rmsd(
    reference: Source, poses: list[Source], fit: bool, settings: Settings, format: str
) -> _Text: ...
def resp(
    source: Source, charge: int | None, settings: Settings
) -> tuple[list[list[int]], tuple[str, str], int, bool, list[str]]: ...
def compare(a: Source, b: Source, settings: Settings) -> _Compared: ...
def compare_graphs(a: Graph, b: Graph, settings: Settings) -> _Compared: ...
def stabilize(
    graph: Graph, group: bool, settings: Settings
) -> tuple[list[int], bytes, int, _Group | None]: ...
def depict(
    sources: list[Source],
    look: dict[str, Any],
    nuclei: list[str] | None,
    settings: Settings,
    format: str,
) -> tuple[bytes, list[str]]: ...
def why(
    source: Source, a: int, b: int, in_nmr: bool, settings: Settings
) -> tuple[tuple[int, int], bool, list[list[int]], str, list[int], str]: ...
def count_sites(source: Source, k: int, on: int, match: str, settings: Settings) -> _Text: ...
