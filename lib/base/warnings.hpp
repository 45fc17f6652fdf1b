#pragma once

#include <string>
#include <vector>

#include "base/warning_kinds.hpp"
#include "wlsym/group.hpp"
#include "wlsym/molecule.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

using Warnings = std::vector<Warning>;

/// Adds a warning, unless it is said already. A molecule keeps it for every job to pass on.
void warn(Warnings& warnings, WarningKind kind, std::string text, std::vector<int> atoms = {});
void warn(Molecule& molecule, WarningKind kind, std::string text, std::vector<int> atoms = {});

/// "atom 3" or "atoms 1, 2, 5", counted from 1. A long list is cut short.
std::string name_atoms(std::vector<int> atoms);

/// The same with the atoms named at the text's `{}`, and nothing if there are none.
void warn_at(auto& target, WarningKind kind, std::string_view pattern, std::vector<int> atoms) {
  if (atoms.empty()) return;
  std::string text(pattern);
  text.replace(text.find("{}"), 2, name_atoms(atoms));
  warn(target, kind, std::move(text), std::move(atoms));
}

/// Appends those of `more` that are not said yet, each after `prefix`.
void add_warnings(Warnings& warnings, const Warnings& more, const std::string& prefix = {});

/// A molecule's warnings and doubts. Those about hydrogens are left out unless hydrogens count.
Warnings warnings_of(const Molecule& molecule, bool hydrogens_count);

bool has(const Warnings& warnings, WarningKind kind);

/// Whether the answer may not be about the user's molecule.
bool in_doubt(const Warnings& warnings);

/// The one place that decides `exact`.
inline bool is_exact(wl::Proof proof, const Warnings& warnings) {
  return proof != wl::Proof::none && !in_doubt(warnings);
}

std::vector<std::string> texts_of(const Warnings& warnings);

/// Gives a public result its warnings, both as `findings` and as text.
template <typename Result>
void report(Result& result, const Warnings& warnings, const std::string& prefix = {}) {
  if (warnings.empty()) return;
  add_warnings(result.findings, warnings, prefix);
  result.warnings = texts_of(result.findings);
}

template <typename Result>
void report(Result& result, WarningKind kind, std::string text) {
  warn(result.findings, kind, std::move(text));
  result.warnings = texts_of(result.findings);
}

}  // namespace wlsym
