from __future__ import annotations

import operator
from typing import TYPE_CHECKING

from ._inputs import Molecule, Options, checked, first_source
from ._job import build, make_job
from ._results import Resp

if TYPE_CHECKING:
    from typing_extensions import Unpack


def resp(
    molecule: Molecule,
    *,
    charge: int | None = None,
    conformers: int = 1,
    **options: Unpack[Options],
) -> Resp:
    """Tie the charges of equivalent atoms for Amber's RESP fit.

    `charge` is by default the sum of the formal charges. The input files fit so many `conformers`
    together. Other keywords are those of `classify`.
    """
    own = {"charge": charge, "conformers": operator.index(conformers)}
    job = make_job("classify", {**checked(options), **own}, "resp1")
    return build(Resp, job.answer(first_source(molecule, job)))
