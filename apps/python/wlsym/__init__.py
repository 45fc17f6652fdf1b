"""Which atoms, bonds and atom pairs of a molecule are equivalent.

A molecule is a SMILES, an InChI, a MOL block, an RDKit ``Mol`` or a path. Atoms count from 0.

>>> import wlsym
>>> wlsym.classify("Cc1ccccc1").atom_classes
[[0], [1], [2, 6], [3, 5], [4]]
"""

from ._classify import classify, classify_file, classify_many, why, write_symmetrized
from ._core import version as _version
from ._equivalence import Equivalence
from ._errors import Error, InputError, LimitError, TimeoutError
from ._frame import classify_frame
from ._graphs import compare, compare_many, stabilize
from ._isomers import Stereoisomer, isomers, write_isomers
from ._nmr import depict_nmr, nmr, write_nmr
from ._pictures import Picture, depict
from ._resp import resp
from ._results import (
    Alignment,
    Alignments,
    Coloring,
    Comparison,
    Coupling,
    Explanation,
    Failure,
    GeminalPair,
    ListingCheck,
    Note,
    Pattern,
    Resp,
    Signal,
    Spectrum,
    SpinSystem,
    TakenIsomer,
)
from ._rmsd import duplicate_conformers, rmsd, rmsd_matrix, write_rmsd
from ._sites import sites, write_sites
from ._symmetry import NearGroup, SpatialSymmetry, SymmetryOperation, symmetry

__version__ = _version

__all__ = [
    "Alignment",
    "Alignments",
    "Coloring",
    "Comparison",
    "Equivalence",
    "Error",
    "Explanation",
    "Failure",
    "Coupling",
    "ListingCheck",
    "GeminalPair",
    "InputError",
    "LimitError",
    "NearGroup",
    "Note",
    "Pattern",
    "Picture",
    "Resp",
    "Signal",
    "SpatialSymmetry",
    "Spectrum",
    "SpinSystem",
    "Stereoisomer",
    "SymmetryOperation",
    "TakenIsomer",
    "TimeoutError",
    "classify",
    "classify_file",
    "classify_frame",
    "classify_many",
    "compare",
    "compare_many",
    "depict",
    "depict_nmr",
    "duplicate_conformers",
    "isomers",
    "nmr",
    "resp",
    "rmsd",
    "rmsd_matrix",
    "sites",
    "stabilize",
    "symmetry",
    "why",
    "write_isomers",
    "write_nmr",
    "write_rmsd",
    "write_sites",
    "write_symmetrized",
]

# Pickles then name the public place of each class, which later releases keep.
for _name in __all__:
    globals()[_name].__module__ = __name__
