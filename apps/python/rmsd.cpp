#include "base/warnings.hpp"
#include "bridge.hpp"

namespace wlsym::python {
namespace {

using Flags = std::array<bool, 3>;  // fit, mirror and partial

RmsdOptions options_of(const Flags& flags, const Settings& settings) {
  const Options& model = settings.options;
  return {model.bonds.value_or(Bonds::none),
          model.hydrogens,
          flags[0],
          settings.timeout,
          flags[1],
          flags[2]};
}

auto alignments_of(const Source& reference, const std::vector<Source>& poses, const Flags& flags,
                   const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const RmsdReference prepared(read(reference), options_of(flags, settings),
                                 Deadline(0, &cancel));
    std::vector<std::tuple<double, std::vector<int>, std::vector<int>, bool, std::array<double, 9>,
                           Point, std::vector<std::string>, std::string>>
        found;
    for (const Source& pose : poses) {
      Alignment a;
      try {
        a = prepared.align(read(pose), Deadline(0, &cancel));
      } catch (const InputError& error) {
        if (poses.size() == 1) throw;
        throw InputError("pose " + std::to_string(found.size()) + ": " + error.what());
      }
      found.emplace_back(a.rmsd, a.atoms, a.mapping, a.exact, a.rotation, a.translation, a.warnings,
                         a.part);
    }
    return found;
  });
}

auto poses_text(const Source& reference, const std::vector<Source>& poses, const Flags& flags,
                const Settings& settings, const std::string& format) {
  return interruptibly([&](const Cancel& cancel) {
    std::vector<Molecule> molecules(poses.size());
    std::ranges::transform(poses, molecules.begin(), read);
    const Deadline deadline(0, &cancel);
    Document document =
        write_rmsd(RmsdReference(read(reference), options_of(flags, settings), deadline), molecules,
                   format, deadline);
    return std::pair(std::move(document.text), std::move(document.warnings));
  });
}

/// The matrix as bytes, or with a threshold the duplicates.
py::tuple ensemble_of(const std::vector<Source>& conformers, const Flags& flags,
                      const Settings& settings, std::optional<double> threshold) {
  Warnings warnings;
  std::vector<int> duplicates;
  const std::vector<double> matrix = interruptibly([&](const Cancel& cancel) {
    const Deadline deadline(0, &cancel);
    RmsdEnsemble ensemble(options_of(flags, settings));
    for (std::size_t index = 0; index < conformers.size(); ++index) {
      try {
        for (const std::string& text : ensemble.add(read(conformers[index]), deadline))
          warn(warnings, kind::kFromCaller, text);
      } catch (const InputError& error) {
        throw InputError("conformer " + std::to_string(index) + ": " + error.what());
      }
    }
    if (!threshold) return ensemble.matrix(deadline);
    duplicates = ensemble.duplicates(*threshold, deadline);
    return std::vector<double>();
  });
  return py::make_tuple(
      py::bytes(reinterpret_cast<const char*>(matrix.data()), matrix.size() * sizeof(double)),
      duplicates, texts_of(warnings));
}

std::vector<Molecule> molecules_in(const std::string& path, const std::string& ligand,
                                   bool only_first) {
  std::vector<Molecule> molecules;
  MoleculeFile file(path, {.ligand = ligand});
  while (std::optional<Entry> entry = file.next()) {
    if (!entry->molecule)
      throw InputError("record " + std::to_string(molecules.size()) + ": " + entry->error);
    molecules.push_back(std::move(*entry->molecule));
    if (only_first) break;
  }
  if (molecules.empty()) throw InputError("the file is empty");
  return molecules;
}

}  // namespace

void define_rmsd(py::module_& module) {
  module.def("rmsd", alignments_of).def("write_rmsd", poses_text).def("ensemble", ensemble_of);
  module.def("molecules_in", molecules_in);
}

}  // namespace wlsym::python
