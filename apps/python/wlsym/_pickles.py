"""Opens the pickles of earlier releases."""

from __future__ import annotations

from typing import Any

from ._job import options_of
from ._mols import take_apart


def options_from_numbers(values: dict[str, Any], command: str) -> dict[str, Any]:
    """Up to release 1.1, a choice was kept as its place among the words, and -1 was no choice."""
    table = options_of(command)
    options = {}
    for name in values.keys() & table.keys():
        syntax, value = table[name][0], values[name]
        if "|" in syntax and not isinstance(value, str | None):
            value = None if value < 0 else syntax.split("|")[value]
        options[name] = value
    return options


def request_from_release_1_1(state: dict[str, Any]) -> dict[str, Any]:
    look, nuclei = state["look"], state["nuclei"]
    command = "depict" if nuclei is None else "nmr"
    values = {**state["model"], **look, "nuclei": nuclei, "size": (look["width"], look["height"])}
    values["pairs"] = False
    options = options_from_numbers(values, command)
    return {
        "command": command,
        "sources": state["sources"],
        "options": options,
        "first": look["first"],
    }


def mol_from_release_1_0(
    smiles: str, order: list[int], positions: list[list[float]]
) -> tuple[Any, ...]:
    from rdkit import Chem

    mol = Chem.MolFromSmiles(smiles, sanitize=False)
    *parts, _ = take_apart(Chem.RenumberAtoms(mol, order) if order else mol)
    return (*parts, positions)
