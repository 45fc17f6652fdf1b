#include "formats/read/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "formats/read/coordinates/cursor.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

struct Sign {
  std::string_view start;  ///< of some line, in lower case
  std::string_view what;
  std::string_view format{};  ///< Open Babel's, if it reads this
};

constexpr auto kSigns = std::to_array<Sign>({
    {"$coord", "Turbomole coordinates", "tmol"},
    {"$molecule", "Q-Chem input"},
    {"$contrl", "GAMESS input", "gamin"},
    {"[molden format]", "a Molden file", "molden"},
    {"%flag", "an Amber topology"},
    {"%version", "an Amber topology"},
    {"[ moleculetype ]", "a GROMACS topology"},
    {"item: timestep", "a LAMMPS trajectory"},
    {"docked: ", "an AutoDock log"},
    {"selective dynamics", "a VASP structure", "vasp"},
    {"%pdf-", "a PDF file"},
    {"<!doctype html", "a web page"},
    {"<html", "a web page"},
    {"<?xml", "XML"},
    {"{\"", "JSON"},
    {"[{", "JSON"},
});

[[noreturn]] void refuse(std::string_view what, std::string_view format) {
  throw InputError(fmt::format(
      "this looks like {}, not like SMILES; {}", what,
      format.empty() ? "convert it to XYZ or SDF" : fmt::format("try `input_format={}`", format)));
}

}  // namespace

void refuse_binary(std::string_view head) {
  if (head.starts_with("\xd0\xcf\x11\xe0"))
    throw InputError("this is an Excel or Word file; save the sheet as CSV");
  // A stray control character costs one record, not the file.
  const auto odd = std::ranges::count_if(head, [](char c) { return c >= 0 && c < '\x07'; });
  if (odd > 1 && odd * 100 > std::ssize(head)) {
    throw InputError("this is a binary file, in no format that wlsym reads");
  }
}

void refuse_foreign(const std::deque<Line>& sample) {
  std::ptrdiff_t filled = 0;
  for (const Line& line : sample) {
    const std::string start = lowercase(trim(line.text).substr(0, 30));
    for (const Sign& sign : kSigns) {
      if (start.starts_with(sign.start)) refuse(sign.what, sign.format);
    }
    if (start.empty() || start.starts_with('#') || filled++ > 0) continue;
    if (start == "{" || start == "[") refuse("JSON", {});
    if (start.starts_with('>') && !start.starts_with(">>")) refuse("a FASTA sequence", "fasta");
  }
  // A table of SMILES with numbers may start with methane and water, but does not repeat them.
  std::vector<std::string_view> atoms;
  for (const Line& line : sample) {
    if (is_atom_line(line.text)) atoms.push_back(words(line.text)[0]);
  }
  std::ranges::sort(atoms);
  if (std::ranges::adjacent_find(atoms) != atoms.end() ||
      (atoms.size() > 1 && std::ssize(atoms) == filled)) {
    refuse("atoms with coordinates", std::ssize(atoms) == filled ? "xyz" : "");
  }
}

}  // namespace wlsym::formats
