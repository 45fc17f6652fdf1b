#include "toolkit/rdkit/smiles_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "molecule/marks.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "perceive/stereo/marks.hpp"
#include "perceive/stereo/polyhedra.hpp"

namespace wlsym::toolkit {
namespace {

using perceive::StereoElement;

constexpr std::array<std::string_view, 3> kTags{"@SP", "@TB", "@OH"};

/// For each number of a tag, which of the written ligands stands at each place of its number 1.
constexpr std::array<std::string_view, 3> kOrders{
    "0123 0213 0132",
    "01234 01324 01243 01423 01342 01432 02341 02431 10234 10243 "
    "10324 10423 10342 10432 20134 20143 30124 30214 20413 20314",
    "012345 014325 012354 012435 012534 012453 012543 013245 013254 014235 "
    "015234 014253 015243 013425 013524 015324 014523 015423 013452 013542 "
    "014352 015342 014532 015432 023451 023541 024351 025341 024531 025431"};

/// A SMILES of a structure, in the structure's own atom numbers.
class Writer {
 public:
  Writer(std::string_view smiles, const std::vector<int>& atoms,
         const perceive::Structure& structure)
      : structure_(structure), topology_(structure.molecule) {
    for (std::size_t index = 0; molecule::WrittenAtom & atom : molecule::atoms_as_written(smiles)) {
      for (int& neighbor : atom.neighbors) neighbor = atoms[neighbor];
      written_[atoms[index++]] = std::move(atom);
    }
  }

  void add(const StereoElement& element) {
    const int atom = perceive::marked_atom(topology_, element);
    tags_[written_.at(atom).begin] = {atom, element.shape == perceive::Shape::allene
                                                ? allene_tag(element)
                                                : polyhedron_tag(element)};
  }

  /// From the back, so that the places of the others stay.
  void insert_tags(std::string& smiles) const {
    for (auto tag = tags_.rbegin(); tag != tags_.rend(); ++tag) {
      const auto& [atom, text] = tag->second;
      const molecule::WrittenAtom& place = written_.at(atom);
      if (smiles[place.begin] == '[') {
        const std::size_t symbol = smiles.find_first_not_of("[0123456789", place.begin);
        smiles.insert(symbol + element_symbol(topology_.element(atom)).size(), text);
        continue;
      }
      const std::size_t count = hydrogens(atom).size();
      smiles.insert(place.end,
                    text + (count > 0 ? "H" : "") + (count > 1 ? std::to_string(count) : "") + "]");
      smiles.insert(place.begin, "[");
    }
  }

 private:
  [[nodiscard]] std::vector<int> hydrogens(int atom) const {
    std::vector<int> hidden;
    for (const molecule::Link link : topology_.links(atom)) {
      if (!structure_.shows(link.atom)) hidden.push_back(link.atom);
    }
    return hidden;
  }

  [[nodiscard]] std::string allene_tag(const StereoElement& element) const {
    // Swapping the two ends is an even permutation, so either may come first.
    perceive::Ligands order = element.ligands;
    for (int place = 0; const int end : element.ends) {
      for (const int atom : in_written_order(written_.at(end), hydrogens(end))) {
        if (atom == element.ligands[place / 2 * 2] || atom == element.ligands[place / 2 * 2 + 1])
          order[place++] = atom;
        if (place == 4 || (place == 2 && end == element.ends[0])) break;
      }
    }
    return perceive::parity(order, element.ligands) > 0 ? "@" : "@@";
  }

  [[nodiscard]] std::string polyhedron_tag(const StereoElement& element) const {
    const int center = element.ends[0];
    const Polyhedron shape = perceive::mark_of(element).shape;
    std::vector<int> extra = hydrogens(center);
    extra.resize(molecule::places_in(shape) - written_.at(center).neighbors.size(), ~center);
    const std::vector<int> order = in_written_order(written_.at(center), extra);
    const perceive::Ligands wanted = perceive::least_rotation(element.shape, element.ligands);
    const auto states_it = [&](int number) {
      const auto fit = perceive::read_mark(numbered_mark(center, shape, number, order));
      return fit && fit->shape == element.shape &&
             perceive::least_rotation(fit->shape, fit->ligands) == wanted;
    };
    const auto count = std::ssize(words(kOrders[static_cast<int>(shape)]));
    int number = 1;
    while (number < count && !states_it(number)) ++number;
    return fmt::format("{}{}", kTags[static_cast<int>(shape)], number);
  }

  const perceive::Structure& structure_;
  molecule::Topology topology_;
  std::map<int, molecule::WrittenAtom> written_;
  std::map<std::size_t, std::pair<int, std::string>> tags_;  // by their places in the string
};

}  // namespace

Coordination numbered_mark(int center, Polyhedron shape, int number,
                           const std::vector<int>& ligands) {
  const auto orders = words(kOrders[static_cast<int>(shape)]);
  Coordination mark{center, shape};
  if (number < 1 || number > std::ssize(orders) || ligands.size() != molecule::places_in(shape))
    return mark;
  for (const char digit : orders[number - 1]) mark.ligands.push_back(ligands[digit - '0']);
  return mark;
}

std::vector<int> in_written_order(const molecule::WrittenAtom& atom,
                                  const std::vector<int>& extra) {
  std::vector<int> order = atom.neighbors;
  order.insert(order.begin() + (atom.follows ? 1 : 0), extra.begin(), extra.end());
  return order;
}

std::optional<Coordination> written_shape(std::string_view smiles,
                                          const std::vector<molecule::WrittenAtom>& atoms,
                                          int center, int hydrogens) {
  const molecule::WrittenAtom& atom = atoms.at(center);
  std::string_view text = smiles.substr(atom.begin, atom.end - atom.begin);
  text.remove_prefix(std::min(text.find('@'), text.size()));
  const auto tag = std::ranges::find(kTags, text.substr(0, 3));
  const std::size_t ligands = atom.neighbors.size() + hydrogens;
  auto shape = static_cast<Polyhedron>(tag - kTags.begin());
  int number = text.starts_with("@@") ? 2 : 1;
  if (tag != kTags.end()) {
    text.remove_prefix(3);
    number = to_number<int>(text.substr(0, text.find_first_not_of("0123456789"))).value_or(0);
  } else if ((ligands == 5 || ligands == 6) && !text.starts_with("@TH") &&
             !text.starts_with("@AL")) {
    shape = ligands == 5 ? Polyhedron::trigonal_bipyramid : Polyhedron::octahedron;
  } else {
    return std::nullopt;
  }
  const std::size_t places = molecule::places_in(shape);
  const std::vector<int> extra(places - std::min(places, atom.neighbors.size()), ~center);
  return numbered_mark(center, shape, number, in_written_order(atom, extra));
}

std::string with_shapes(std::string smiles, const std::vector<int>& atoms,
                        const perceive::Structure& structure,
                        std::span<const StereoElement> elements) {
  if (elements.empty()) return smiles;
  Writer writer(smiles, atoms, structure);
  for (const StereoElement& element : elements) writer.add(element);
  writer.insert_tags(smiles);
  return smiles;
}

}  // namespace wlsym::toolkit
