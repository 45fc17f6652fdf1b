#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>
#include <variant>

#include "toolkit/rdkit/object.hpp"
#include "wlsym/wlsym.hpp"

/// The bridge to Python. It takes and gives plain values; the package around it adds the types.
namespace wlsym::python {

namespace py = pybind11;
using namespace py::literals;

using Cancel = std::atomic<bool>;

/// Runs `work` without the GIL, on a thread of its own so that this one can watch for Ctrl-C.
template <typename Work>
auto interruptibly(const Work& work) {
  Cancel cancel = false;
  auto future = std::async(std::launch::async, [&] { return work(cancel); });
  const auto done_within = [&](std::chrono::milliseconds time) {
    const py::gil_scoped_release released;
    return future.wait_for(time) == std::future_status::ready;
  };
  while (!done_within(std::chrono::milliseconds(50))) {
    if (PyErr_CheckSignals() == 0) continue;
    cancel = true;
    {
      const py::gil_scoped_release released;
      future.wait();
    }
    throw py::error_already_set();
  }
  return future.get();
}

/// A SMILES, a MOL block, an RDKit Mol, or what was read from a file in another format.
using Source = std::variant<std::string, toolkit::Foreign, Molecule>;
Molecule read(const Source& source);

/// The enums by their numbers, with -1 for the default bonds.
struct Settings {
  Options options;
  double timeout;

  explicit Settings(const py::dict& values) : timeout(values["timeout"].cast<double>()) {
    const auto number = [&](const char* name) { return values[name].cast<int>(); };
    if (number("bonds") >= 0) options.bonds = Bonds(number("bonds"));
    options.hydrogens = Hydrogens(number("hydrogens"));
    options.stereo = Stereo(number("stereo"));
    options.amides = Amides(number("amides"));
    options.exchange = Exchange(number("exchange"));
    options.isomers = Isomers(number("isomers"));
    options.method = wl::Method(number("method"));
    options.depth = number("depth");
    options.pairs = number("pairs") != 0;
    options.ranks = number("ranks") != 0;
    options.torsions = number("torsions") != 0;
    options.generators = number("generators") != 0;
  }

  [[nodiscard]] Options started(const Cancel& cancel) const {
    Options fresh = options;
    fresh.deadline = Deadline(timeout, &cancel);
    return fresh;
  }
};

inline py::bytes as_bytes(const std::vector<wl::Color>& colors) {
  return {reinterpret_cast<const char*>(colors.data()), colors.size() * sizeof(wl::Color)};
}

inline auto fields_of(const wl::Comparison& c) {
  return std::tuple(c.isomorphic, c.mapping, c.doubly_stochastic, c.separating_depth, c.warnings,
                    c.relation ? std::optional(relation_name(*c.relation)) : std::nullopt);
}

void define_molecule(py::module_& module);
void define_classes(py::module_& module);
void define_jobs(py::module_& module);
void define_symmetry(py::module_& module);
void define_rmsd(py::module_& module);
void define_graphs(py::module_& module);

}  // namespace wlsym::python

/// From the tuple of its members that `_mols.py` makes.
template <>
struct pybind11::detail::type_caster<wlsym::toolkit::Foreign> {
  PYBIND11_TYPE_CASTER(wlsym::toolkit::Foreign, const_name("tuple"));

  bool load(handle source, bool /*convert*/) {
    if (!isinstance<tuple>(source)) return false;
    const auto parts = reinterpret_borrow<tuple>(source);
    std::size_t next = 0;
    const auto take = [&]<typename... Members>(Members&... members) {
      ((members = parts[next++].cast<Members>()), ...);
    };
    take(value.atoms, value.bonds, value.bond_stereo, value.properties, value.atom_properties,
         value.bond_properties, value.stereo_groups, value.or_groups, value.substance_groups,
         value.positions);
    return true;
  }
};
