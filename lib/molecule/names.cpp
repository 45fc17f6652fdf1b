#include "molecule/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace wlsym {

std::string class_name(std::size_t index) {
  std::string name;
  for (++index; index > 0; index = (index - 1) / 26) {
    name += static_cast<char>('a' + (index - 1) % 26);
  }
  std::ranges::reverse(name);
  return name;
}

namespace molecule {

std::vector<std::string> atom_class_names(const Topology& topology, const Classes<int>& classes) {
  std::vector<std::string> names;
  std::vector<int> last_on(topology.size(), -1);  // the last class of hydrogens on each atom
  std::size_t next = 0;
  for (const std::vector<int>& atoms : classes) {
    const bool hydrogens = topology.is_ordinary_hydrogen(atoms[0]);
    const int sibling = hydrogens ? last_on[topology.parent(atoms[0])] : -1;
    const bool primed = sibling >= 0 && classes[sibling].size() == atoms.size();
    names.push_back(primed ? names[sibling] + "'" : class_name(next++));
    if (!hydrogens) continue;
    for (const int atom : atoms)
      last_on[topology.parent(atom)] = static_cast<int>(names.size()) - 1;
  }
  return names;
}

std::string bond_class_name(std::size_t index) {
  std::string name = class_name(index);
  for (char& letter : name) letter = static_cast<char>(letter - 'a' + 'A');
  return name;
}

std::string pair_class_name(std::size_t color) { return fmt::format("p{}", color); }

std::string atom_ranges(const std::vector<int>& atoms, int first_number) {
  std::string text;
  for (std::size_t start = 0, end = 0; start < atoms.size(); start = end) {
    for (++end; end < atoms.size() && atoms[end] == atoms[end - 1] + 1;) ++end;
    if (end - start < 4) end = start + 1;
    text += fmt::format("{}{}", start == 0 ? "" : ", ", atoms[start] + first_number);
    if (end - start > 1) text += fmt::format("-{}", atoms[end - 1] + first_number);
  }
  return text;
}

std::string group_name(const Topology& topology, int atom) {
  const int hydrogens = topology.hydrogens(atom);
  std::string name(element_symbol(topology.element(atom)));
  if (hydrogens > 0) name += 'H';
  if (hydrogens > 1) append_number(name, hydrogens);
  return name;
}

std::string atom_symbol(const Atom& atom) {
  constexpr int kLargestGroupNumber = 999'999;
  if (atom.element == 0 && atom.label > 0 && atom.label <= kLargestGroupNumber) {
    return fmt::format("R{}", atom.label);
  }
  return fmt::format("{}{}", atom.isotope > 0 ? std::to_string(atom.isotope) : "",
                     element_symbol(atom.element));
}

}  // namespace molecule
}  // namespace wlsym
