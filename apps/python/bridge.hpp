#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <future>
#include <variant>

#include "jobs/common/runner.hpp"
#include "toolkit/rdkit/object.hpp"

/// The bridge to Python. It knows no job: options and fields come from the jobs' own tables.
namespace wlsym::python {

namespace py = pybind11;
using formats::Record;

/// Runs `work` without the GIL, on a thread of its own so that this one can watch for Ctrl-C.
template <typename Work>
auto interruptibly(const Work& work) {
  std::atomic<bool> cancel = false;
  auto future = std::async(std::launch::async, [&] { return work(Deadline(0, &cancel)); });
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

/// A SMILES, an InChI or a MOL block; an RDKit Mol; a file's record; or what was built in C++.
using Source = std::variant<std::string, toolkit::Foreign, Molecule, Record, wl::ColoredGraph>;

/// It is parsed only when a job reads it, so on the job's threads.
Record record_from(Source source);

/// Whether reading it takes no more than some milliseconds, in which nothing can be interrupted.
bool is_small(const Source& source);

/// From Mol.ToBinary() without properties and conformers, and the `positions` of a 3D conformer.
/// Nothing if the Mol has more than ordinary atoms, bonds and stereo, or has a fault.
std::optional<Molecule> from_binary(std::string_view bytes, std::string name, bool stereo_done,
                                    std::vector<Point> positions);

/// Puts a better error in the message if the record is a name or a path, and no SMILES.
void explain_failure(const Record& record, jobs::Message& message);

/// A job's fields for one record, kept in one block until Python asks for them. A batch of results
/// that each held fifty small blocks would slow every allocation after it.
class Answer {
 public:
  using Names = std::shared_ptr<const std::vector<std::string>>;

  /// Needs no GIL.
  void keep(const jobs::Fields<jobs::Answer>& fields, Names names, const jobs::Answer& answer);

  /// Throws KeyError if the field is absent.
  [[nodiscard]] py::object get(const std::string& field) const;
  /// All that are present.
  [[nodiscard]] py::dict fields() const;

  Warnings warnings;
  std::string name;  ///< of a record that failed
  std::optional<jobs::Message> failure;

 private:
  Names names_;
  std::vector<std::int32_t> tape_;  // where each field ends, and then the fields
};

void define_molecule(py::module_& module);
void define_sources(py::module_& module);
void define_answer(py::module_& module);
void define_job(py::module_& module);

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
