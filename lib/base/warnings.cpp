#include "base/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace wlsym {
namespace {

std::vector<int> sorted_once(std::vector<int> atoms) {
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  return atoms;
}

bool is_said(const Warnings& warnings, const std::string& text) {
  return std::ranges::find(warnings, text, &Warning::text) != warnings.end();
}

}  // namespace

void warn(Warnings& warnings, WarningKind kind, std::string text, std::vector<int> atoms) {
  if (is_said(warnings, text)) return;
  warnings.push_back({std::string(kind.code), std::move(text), sorted_once(std::move(atoms)),
                      kind.impact != Impact::none});
}

void warn(Molecule& molecule, WarningKind kind, std::string text, std::vector<int> atoms) {
  if (kind.impact == Impact::none) {
    warn(molecule.findings, kind, std::move(text), std::move(atoms));
    molecule.warnings = texts_of(molecule.findings);
    return;
  }
  molecule.doubts.push_back({kind.impact == Impact::hydrogens ? Doubt::hydrogens : Doubt::graph,
                             std::move(text), std::string(kind.code),
                             sorted_once(std::move(atoms))});
}

std::string name_atoms(std::vector<int> atoms) {
  constexpr std::size_t kShown = 8;
  atoms = sorted_once(std::move(atoms));
  std::string text = atoms.size() == 1 ? "atom" : "atoms";
  for (std::size_t i = 0; i < std::min(atoms.size(), kShown); ++i) {
    text += fmt::format("{} {}", i == 0 ? "" : ",", atoms[i] + 1);
  }
  if (atoms.size() > kShown) text += fmt::format(" and {} more", atoms.size() - kShown);
  return text;
}

void add_warnings(Warnings& warnings, const Warnings& more, const std::string& prefix) {
  for (Warning warning : more) {
    if (is_said(warnings, warning.text)) continue;
    warning.text.insert(0, prefix);
    if (!is_said(warnings, warning.text)) warnings.push_back(std::move(warning));
  }
}

Warnings warnings_of(const Molecule& molecule, bool hydrogens_count) {
  // A caller may have edited the texts, or built the molecule with texts alone.
  const std::string untyped(kind::kFromCaller.code);
  Warnings warnings;
  for (const std::string& text : molecule.warnings) {
    const auto typed = std::ranges::find(molecule.findings, text, &Warning::text);
    warnings.push_back(typed != molecule.findings.end() ? *typed : Warning{untyped, text});
  }
  for (const Doubt& doubt : molecule.doubts) {
    if (doubt.about == Doubt::hydrogens && !hydrogens_count) continue;
    warnings.push_back(
        {doubt.code.empty() ? untyped : doubt.code, doubt.warning, doubt.atoms, true});
  }
  return warnings;
}

bool has(const Warnings& warnings, WarningKind kind) {
  return std::ranges::find(warnings, kind.code, &Warning::code) != warnings.end();
}

bool in_doubt(const Warnings& warnings) { return std::ranges::any_of(warnings, &Warning::inexact); }

std::vector<std::string> texts_of(const Warnings& warnings) {
  std::vector<std::string> texts(warnings.size());
  std::ranges::transform(warnings, texts.begin(), &Warning::text);
  return texts;
}

}  // namespace wlsym
