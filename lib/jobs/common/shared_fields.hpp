#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

// The fields, and the closing lines of text, that several jobs have.

/// The symbol of each atom.
void tell_elements(const Molecule& molecule, Values& out);

template <typename Own>
Field<Own> proof_field() {
  return {"proof", kAll, [](const Own& answer) { return wl::proof_name(answer.result.proof); },
          Since::v1_2};
}

void tell_explanation(const Explanation& why, Values& out);

template <typename Own>
Field<Own> why_field(bool asked) {
  return {"why", when(asked, kObjects),
          [](const Own& answer, Values& out) { tell_explanation(answer.why.value(), out); }};
}

/// The SDF record that an answer's data fields go into: the input's own, or else a new one of
/// `listed`, which is the molecule with any added hydrogens.
std::string annotated_block(const Answer& answer, const Molecule& listed, const Options& model);

/// The number for each atom of that record. Less than 0 is none.
void tell_atom_list(const Answer& answer, const Molecule& listed, const std::vector<int>& numbers,
                    Values& out);

/// The class of each atom from 1, or -1.
std::vector<int> numbers_by_atom(const Classes<int>& classes, const Molecule& listed);

/// About open centers, an unproven result, and what `why` found.
void append_closing_lines(const Task& task, const std::vector<int>& unspecified, Isomers isomers,
                          bool exact, const std::optional<Explanation>& why);

}  // namespace wlsym::jobs
