#pragma once

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/compare.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/resp.hpp"
#include "wlsym/sites.hpp"
#include "wlsym/symmetry.hpp"
#include "wlsym/why.hpp"

/// The public functions of the same names, for any toolkit.
namespace wlsym::jobs {

Equivalence classify(const Molecule& molecule, const Options& options, Toolkit toolkit);
MolecularGraph molecular_graph(const Molecule& molecule, const Options& options, Toolkit toolkit);
wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       Toolkit toolkit);
/// `chosen` gets the stereo of the isomer that is taken, if there is a choice.
Spectrum nmr(const Molecule& molecule, const NmrOptions& options, Toolkit toolkit,
             std::vector<StereoElement>* chosen = nullptr);
Explanation why(const Molecule& molecule, std::array<int, 2> atoms, const Options& options,
                int first_number, Toolkit toolkit);
Explanation why(const Molecule& molecule, std::array<int, 2> atoms, const NmrOptions& options,
                int first_number, Toolkit toolkit);
Resp resp(const Molecule& molecule, const RespOptions& options, Toolkit toolkit);
Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const std::function<void(const Pattern&)>& visit, Toolkit toolkit);

SiteCount count_sites(const Molecule& molecule, const SiteOptions& options, Toolkit toolkit);

SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options, Toolkit toolkit);

/// The options under which classify() gives the signals of one component.
inline Options options_like(const NmrOptions& nmr) {
  return {.stereo = Stereo::achiral,
          .amides = nmr.amides,
          .deadline = nmr.deadline,
          .timeout = nmr.timeout,
          .exchange = nmr.exchange,
          .isomers = nmr.isomers};
}

/// The second half of classify(): from the orbits of a graph to the classes of a molecule.
Equivalence map_back(const Perception& perception, const Options& options);

}  // namespace wlsym::jobs
