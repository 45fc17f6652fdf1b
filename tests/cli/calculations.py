"""What each quantum chemistry program prints around a geometry, and no more."""

BOHR = 0.529177211
NUMBERS = {"H": 1, "C": 6, "N": 7, "O": 8, "S": 16, "Cl": 17, "I": 53}
RULE = " " + "-" * 60 + "\n"


def rows(atoms, pattern, unit=1.0):
    return "".join(
        pattern.format(
            i=i,
            s=symbol,
            z=NUMBERS[symbol],
            xyz=" ".join(f"{value / unit:14.8f}" for value in point),
            flagged=" ".join(f"{value:14.8f} +1" for value in point),
        )
        + "\n"
        for i, (symbol, *point) in enumerate(atoms, 1)
    )


# Each takes the geometries of one job, its charge and its multiplicity.


def gaussian(steps, charge, multiplicity):
    text = " Entering Gaussian System, Link 0=g16\n Entering Link 1 = l1.exe PID= 7.\n"
    text += f" Charge = {charge:2} Multiplicity = {multiplicity}\n"
    for atoms in steps:
        text += f"   Input orientation:\n{RULE} Center Atomic Atomic Coordinates (Angstroms)\n"
        text += f" Number Number Type X Y Z\n{RULE}{rows(atoms, '{i:7}{z:11}   0 {xyz}')}{RULE}"
    return text + " Normal termination of Gaussian 16\n"


def orca(steps, charge, multiplicity):
    text = "      * O   R   C   A *\n"
    for atoms in steps:
        text += f"CARTESIAN COORDINATES (ANGSTROEM)\n{RULE}{rows(atoms, '  {s} {xyz}')}\n"
        text += f"CARTESIAN COORDINATES (A.U.)\n{RULE}  NO LB ZA FRAG MASS X Y Z\n"
        text += rows(atoms, "{i:4} {s} {z}.0000 0 1.008 {xyz}", BOHR) + "\n"
        text += f" Total Charge      Charge    ....   {charge}\n"
        text += f" Multiplicity      Mult      ....   {multiplicity}\n"
    return text


def nwchem(steps, charge, multiplicity):
    text = "  Northwest Computational Chemistry Package (NWChem) 7.0.0\n  NWChem Input Module\n"
    for atoms in steps:
        text += " Output coordinates in a.u. (scale by  1.000000000 to convert to a.u.)\n\n"
        text += (
            f"  No. Tag Charge X Y Z\n{RULE}{rows(atoms, '{i:5} {s}{i} {z}.0000 {xyz}', BOHR)}\n"
        )
        text += f"  open shells     =  {multiplicity - 1}\n  charge   =  {charge:.2f}\n"
    return text


def psi4(steps, charge, multiplicity):
    text = "   Psi4: An Open-Source Ab Initio Electronic Structure Package\n"
    for atoms in steps:
        text += f"    Geometry (in Bohr), charge = {charge}, multiplicity = {multiplicity}:\n\n"
        text += f"   Center X Y Z Mass\n{RULE}{rows(atoms, '    {s} {xyz} 1.007', BOHR)}\n"
    return text


def qchem(steps, charge, multiplicity):
    text = f"   Welcome to Q-Chem\nUser input:\n$molecule\n{charge} {multiplicity}\n$end\n"
    for atoms in steps:
        text += f"   Standard Nuclear Orientation (Angstroms)\n  I Atom X Y Z\n{RULE}"
        text += rows(atoms, "{i:5} {s} {xyz}") + RULE
    return text


def gamess(steps, charge, multiplicity):
    text = "   *   GAMESS VERSION = 30 SEP 2018 (R3)   *\n ATOM  ATOMIC  COORDINATES (BOHR)\n"
    text += f"   CHARGE X Y Z\n{rows(steps[0], ' ATOM{i} {z}.0 {xyz}', BOHR)}\n"
    text += f" CHARGE OF MOLECULE   =  {charge}\n SPIN MULTIPLICITY   =  {multiplicity}\n"
    for atoms in steps[1:]:
        text += f" COORDINATES OF ALL ATOMS ARE (ANGS)\n   ATOM CHARGE X Y Z\n{RULE}"
        text += rows(atoms, " ATOM{i} {z}.0 {xyz}") + "\n"
    return text + " STATE MULTIPLICITY =   5\n"


def xtb(steps, charge, multiplicity):
    text = f"   |     x T B     |\n   :  unpaired electrons   {multiplicity - 1}   :\n"
    text += f"   :: total charge   {charge:.9f} e  ::\n final structure:\n================\n"
    return text + f"{len(steps[-1])}\n xtb: 6.7.1 (0)\n{rows(steps[-1], '{s} {xyz}')}\n"


def mopac(steps, charge, multiplicity):
    text = " **    MOPAC v23.2.5    **\n *  CALCULATION DONE:  today  *\n"
    text += f" *    CHARGE ON SYSTEM = {charge}\n" if charge else ""
    for atoms in steps:
        text += f"     CARTESIAN COORDINATES\n\n{rows(atoms, '{i:4} {s} {xyz}')}\n"
        text += "     Empirical Formula: as above\n"
    return text + f"   (SZ)  =  {(multiplicity - 1) / 2:.6f}\n"


def mopac_archive(steps, charge, multiplicity):
    text = "\n   SUMMARY OF  PM7 CALCULATION\n   Empirical Formula: as below\n"
    text += f"   (SZ)  =  {(multiplicity - 1) / 2:.6f}\n   FINAL GEOMETRY OBTAINED\n"
    return text + f" PM7 CHARGE={charge}\n title\n\n{rows(steps[-1], '  {s} {flagged}')} \n"


OUTPUTS = [gaussian, orca, nwchem, psi4, qchem, gamess, xtb, mopac, mopac_archive]
