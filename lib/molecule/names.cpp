#include "molecule/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/elements.hpp"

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

namespace {

/// For each class of ordinary hydrogens, the one before it that lies on the same atoms, or -1.
std::vector<int> siblings(const Topology& topology, const Classes<int>& classes) {
  std::vector<int> found(classes.size(), -1);
  std::vector<int> last_on(topology.size(), -1);
  for (int i = 0; i < std::ssize(classes); ++i) {
    if (!topology.is_ordinary_hydrogen(classes[i][0])) continue;
    found[i] = last_on[topology.parent(classes[i][0])];
    for (const int atom : classes[i]) last_on[topology.parent(atom)] = i;
  }
  return found;
}

void add_letters(const Classes<int>& classes, const std::vector<int>& sibling,
                 std::vector<ClassName>& names) {
  std::size_t next = 0;
  for (const bool shown : {true, false}) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if ((names[i].role == ClassName::shown) != shown) continue;
      const bool primed = sibling[i] >= 0 && classes[sibling[i]].size() == classes[i].size();
      names[i].name = primed ? names[sibling[i]].name + "'" : class_name(next++);
    }
  }
}

}  // namespace

std::vector<ClassName> name_classes(const Topology& topology, const Classes<int>& classes,
                                    Hydrogens listed) {
  const std::vector<int> sibling = siblings(topology, classes);
  std::vector<bool> parted(classes.size());
  std::vector<int> class_of(topology.size());
  for (int i = 0; i < std::ssize(classes); ++i) {
    if (sibling[i] >= 0) parted[i] = parted[sibling[i]] = true;
    for (const int atom : classes[i]) class_of[atom] = i;
  }
  std::vector<ClassName> names(classes.size());
  for (int i = 0; i < std::ssize(classes); ++i) {
    const std::vector<int>& atoms = classes[i];
    const int parents = class_of[topology.parent(atoms[0])];
    const auto on_those = [&](int atom) { return class_of[topology.parent(atom)] == parents; };
    if (listed != Hydrogens::all && parents != i && !parted[i] && names[parents].hydrogens < 0 &&
        std::ranges::all_of(atoms, on_those)) {
      names[i].role = ClassName::folded;
      names[parents].hydrogens = i;
    } else if (atoms.size() == 1 && !parted[i]) {
      names[i].role = ClassName::alone;
    }
  }
  add_letters(classes, sibling, names);
  return names;
}

std::vector<ClassName> name_every_class(const Topology& topology, const Classes<int>& classes) {
  std::vector<ClassName> names(classes.size());
  add_letters(classes, siblings(topology, classes), names);
  return names;
}

std::vector<std::size_t> shown_bond_classes(const Equivalence& result,
                                            const std::vector<ClassName>& names) {
  const auto is_folded = [&](int atom) {
    const auto place = std::ranges::lower_bound(result.atoms, atom) - result.atoms.begin();
    return names[result.atom_labels[place]].role == ClassName::folded;
  };
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < result.bond_classes.size(); ++i) {
    const auto& bonds = result.bond_classes[i];
    if (bonds.size() > 1 && std::ranges::none_of(bonds[0], is_folded)) shown.push_back(i);
  }
  return shown;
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
  std::array counts{topology.hydrogens(atom), 0, 0};
  for (const Link link : topology.links(atom)) {
    const int mass = topology.molecule().atoms[link.atom].isotope;
    if (topology.element(link.atom) == kHydrogen && mass >= 1 && mass <= 3) ++counts[mass - 1];
  }
  std::string name(element_symbol(topology.element(atom)));
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] > 0) name += "HDT"[i];
    if (counts[i] > 1) append_number(name, counts[i]);
  }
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
