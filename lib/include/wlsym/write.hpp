#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "wlsym/depict.hpp"
#include "wlsym/document.hpp"
#include "wlsym/isomers.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/resp.hpp"
#include "wlsym/rmsd.hpp"
#include "wlsym/sites.hpp"
#include "wlsym/symmetrize.hpp"
#include "wlsym/symmetry.hpp"

/// Results as the command writes them, so atoms count from 1. Each throws as its job does, and
/// InputError for a format that cannot hold the result.
namespace wlsym {

/// The picture of depict(), with its warnings.
Document write_svg(const Molecule& molecule, const DepictOptions& options = {});

/// `format` is "svg" or "png", with a grid for several molecules, "html", or "sdf" for the
/// coordinates and wedges of the picture. PNG needs the program rsvg-convert.
Document write_picture(const std::vector<Molecule>& molecules, const DepictOptions& options,
                       std::string_view format);

/// A MOL2, PDBQT, PQR or SDF file with the `list` of each record averaged over its classes, and
/// every other byte as it was. `list` is "charges", or the name of an SDF's atom list.
Document write_symmetrized(const std::string& path, const std::string& list,
                           const Options& options = {}, Average how = Average::mean);

/// The input file of stage 1 or 2.
std::string write_resp(const Resp& ties, int stage, std::string_view title);

/// `format` is "text", "jsonl", "csv", "tsv", "sdf" or "anmr".
Document write_nmr(const Molecule& molecule, const NmrOptions& options, std::string_view format);

/// `format` is "text" or "jsonl", or with a `fragment` as for Substitution also "smi" or "sdf".
Document write_sites(const Molecule& molecule, const SiteOptions& options,
                     const std::string& fragment, std::string_view format);

/// `format` is "text", "jsonl", "csv", "tsv", "smi", "sdf", "svg" or "png".
Document write_isomers(const Molecule& molecule, const IsomerOptions& options,
                       std::string_view format);

/// `format` is "text", "jsonl", "csv" or "tsv", or "xyz" or "sdf" for the clean geometry.
Document write_symmetry(const Molecule& molecule, SymmetryOptions options, std::string_view format);

/// `format` is "text", "jsonl", or "sdf" for the poses as RmsdReference::place() gives them.
Document write_rmsd(const RmsdReference& reference, const std::vector<Molecule>& poses,
                    std::string_view format, const Deadline& deadline = {});

}  // namespace wlsym
