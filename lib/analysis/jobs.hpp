#pragma once

#include "symmetry/perceive.hpp"
#include "wlsym/compare.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/resp.hpp"
#include "wlsym/sites.hpp"

/// The public functions of the same names, for any toolkit.
namespace wlsym::chem {

Equivalence classify(const Molecule& molecule, const Options& options, const Toolkit& toolkit);
MolecularGraph molecular_graph(const Molecule& molecule, const Options& options,
                               const Toolkit& toolkit);
wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       const Toolkit& toolkit);
Spectrum nmr(const Molecule& molecule, const NmrOptions& options, const Toolkit& toolkit);
Resp resp(const Molecule& molecule, const RespOptions& options, const Toolkit& toolkit);
Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const std::function<void(const Pattern&)>& visit, const Toolkit& toolkit);

/// The second half of classify(): from the orbits of a graph to the classes of a molecule.
Equivalence map_back(const Symmetry& symmetry, const Options& options);

}  // namespace wlsym::chem
