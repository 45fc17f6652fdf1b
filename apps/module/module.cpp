#include "entries.hpp"

using namespace wlsym::rdkit;

extern "C" __attribute__((visibility("default"))) const Entries wlsym_entries{
    toolkit,     parse_smiles, is_smiles,      parse_molblock, parse_atoms, cut_cdxml,
    parse_cdxml, write_smiles, write_molblock, write_drawing,  lay_out};
