#include "jobs/isomers/isomers.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "perceive/slashes.hpp"

namespace wlsym::jobs {
namespace {

bool is_center(const StereoElement& element) { return element.shape == Shape::tetrahedron; }

bool is_set_later(const StereoElement& element) {
  return is_center(element) || element.shape == Shape::double_bond;
}

}  // namespace

std::string SmilesWriter::write(const Structure& bare, std::span<const StereoElement> elements,
                                Warnings& warnings) {
  constexpr std::size_t kMostTemplates = 4096;  // so that memory does not grow with the list
  // Whether an element between like ligands needs a mark depends on the others.
  const auto stands_alone = [&](const StereoElement& element) {
    return std::ranges::count(element.ligands, kWholeFace) == 0 &&
           perception_.stereo()->has_unlike_ligands(element);
  };
  if (std::ranges::all_of(elements, stands_alone)) {
    std::vector<Ligands> others;
    std::vector<StereoElement> double_bonds;
    for (const StereoElement& element : elements) {
      if (element.shape == Shape::double_bond) double_bonds.push_back(element);
      if (!is_set_later(element)) others.push_back(element.ligands);
    }
    if (templates_.size() == kMostTemplates) templates_.clear();
    auto known = templates_.find(others);
    if (known == templates_.end())
      known = templates_.emplace(others, make_template(bare, elements, warnings)).first;
    std::string smiles = known->second.text_before;
    for (const auto& [element, written, text_after] : known->second.gaps)
      smiles.append(parity(written, elements[element].ligands) > 0 ? "@" : "@@").append(text_after);
    if (std::optional<std::string> marked = with_slashes(smiles, known->second.atoms, double_bonds))
      return std::move(*marked);
  }
  Structure whole = bare;
  whole.stereo.assign(elements.begin(), elements.end());
  Smiles written = perception_.model().toolkit->write_smiles(whole, perception_.deadline());
  add_warnings(warnings, written.findings);
  return std::move(written.text);
}

SmilesWriter::Template SmilesWriter::make_template(Structure structure,
                                                   std::span<const StereoElement> elements,
                                                   Warnings& warnings) const {
  const Topology& topology = perception_.topology();
  std::map<int, std::size_t> centers;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    if (is_center(elements[i])) centers[elements[i].ends[0]] = i;
    if (!is_set_later(elements[i])) structure.stereo.push_back(elements[i]);
  }
  const Smiles smiles =
      perception_.model().toolkit->write_smiles(structure, perception_.deadline());
  add_warnings(warnings, smiles.findings);

  Template found{.atoms = smiles.atoms};
  std::size_t done = 0;
  const auto text = [&]() -> std::string& {
    return found.gaps.empty() ? found.text_before : found.gaps.back().text_after;
  };
  const auto copy_up_to = [&](std::size_t end) {
    text().append(smiles.text, done, end - done);
    done = end;
  };
  const std::string_view atoms = std::string_view(smiles.text).substr(0, smiles.text.find(' '));
  for (std::size_t index = 0; const WrittenAtom& written : atoms_as_written(atoms)) {
    const int atom = smiles.atoms[index++];
    const auto center = centers.find(atom);
    if (center == centers.end()) continue;
    // A hydrogen, and then a lone pair, count right after the atom that it follows.
    std::vector<int> order;
    for (const Link link : topology.links(atom)) {
      if (!structure.shows(link.atom)) order.push_back(link.atom);
    }
    const bool has_hydrogen = !order.empty();
    order.resize(4 - written.neighbors.size(), kLonePair);
    for (std::size_t i = 0; i < written.neighbors.size(); ++i)
      order.insert(i == 0 && written.follows ? order.begin() : order.end(),
                   smiles.atoms[written.neighbors[i]]);

    const bool bracketed = atoms[written.begin] == '[';
    copy_up_to(written.begin);
    if (!bracketed) text() += '[';
    copy_up_to(atoms.find_first_not_of("[0123456789", written.begin) +
               element_symbol(topology.element(atom)).size());
    found.gaps.push_back({center->second,
                          {order[0], order[1], order[2], order[3], kLonePair, kLonePair},
                          bracketed      ? ""
                          : has_hydrogen ? "H]"
                                         : "]"});
  }
  copy_up_to(smiles.text.size());
  return found;
}

}  // namespace wlsym::jobs
