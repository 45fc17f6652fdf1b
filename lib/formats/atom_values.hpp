#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/record.hpp"

/// A number for each atom, as a file spells it: the charges of MOL2, PDBQT and PQR, or an atom list
/// of an SDF.
namespace wlsym::formats {

struct AtomValues {
  std::string_view format;
  std::vector<double> values{};  ///< NaN for what is no number
  /// Within the record's file if it has one, and else within its text.
  std::vector<std::string_view> texts{};
  std::string_view integer_mark{};  ///< the "i" of an SDF's atom.iprop
};

/// `name` is "charges", or an atom list's. `molecule` is that of the record. Throws InputError.
AtomValues find_atom_values(const Record& record, const Molecule& molecule, std::string_view name);

/// Some of a file's bytes, and what stands in their place.
struct Edit {
  std::string_view old_text;
  std::string text;
};

/// The edits that put `values` in the places of `old`. Those with one label are equal, and stay so.
/// With `keeps_total`, they are rounded so that their sum is as near the true one as that allows.
std::vector<Edit> respell(const AtomValues& old, std::span<const double> values,
                          const std::vector<int>& labels, bool keeps_total, Warnings& warnings);

/// The edits must lie within `bytes`, and not overlap.
std::string edited(std::string_view bytes, std::vector<Edit> edits);

}  // namespace wlsym::formats
