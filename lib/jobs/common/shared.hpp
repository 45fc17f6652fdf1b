#pragma once

#include <array>

#include "jobs/common/job.hpp"
#include "jobs/common/options.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/why.hpp"

/// The rows that several jobs have in their tables.
namespace wlsym::jobs {

inline bool holds_molecules(const formats::Format* format) {
  return format == nullptr || !format->holds_graphs();
}

/// The member is a Bonds, or an optional one.
Option bonds_option(auto& member) {
  return {.name = "bonds",
          .value = choice(member, "resonance|aromatic|drawn|none"),
          .help = "what counts of bonds and charges",
          .inputs = holds_molecules};
}
Option hydrogens_option(Hydrogens& member);
Option stereo_option(Stereo& member);
Option depth_option(int& member);
OptionTable method_options(Options& options);
Option why_option(std::optional<std::array<int, 2>>& member);
Option directed_option(bool& member);

/// How the molecule moves in solution. `with_stereo` says whether the first and the last matter.
OptionTable solution_options(Amides& amides, Exchange& exchange, Isomers& isomers,
                             bool with_stereo);

/// What the user says in place of those rules.
OptionTable motion_options(std::vector<BondSetting>& settings, Rings& rings, bool with_stereo);

/// All that decides which atoms classify() puts together. A page has views `with_stereo`
/// whatever the options say.
OptionTable model_options(Options& options, bool with_stereo = false);

/// The atoms that the user tells apart. Every job has these.
OptionTable color_options(ColorOptions& options);

/// What to take of a file.
OptionTable reading_options(ReadOptions& reading);

/// The look of a picture.
OptionTable picture_options(DepictOptions& look);

/// One table after the other.
OptionTable operator+(OptionTable first, const OptionTable& second);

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
