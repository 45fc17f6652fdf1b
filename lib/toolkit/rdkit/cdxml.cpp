// RDKit skips a structure that it cannot read without a word, and knows no radicals and no free
// text. So it gets one structure at a time, and those few attributes are read here.
#include "toolkit/rdkit/rdkit.hpp"

#include <GraphMol/FileParsers/FileParsers.h>

#include <boost/property_tree/ptree.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <limits>
#include <map>
#include <sstream>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/topology.hpp"
#include "toolkit/rdkit/import.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/error.hpp"

namespace wlsym::toolkit {
namespace {

using Tree = boost::property_tree::ptree;

/// The parser recurses once for each level.
void require_shallow(std::string_view xml) {
  int depth = 0;
  for (std::size_t at = 0; (at = xml.find('<', at)) < xml.size() - 1; ++at) {
    const std::size_t end = xml.find_first_of("<>", at + 1);
    if (xml[at + 1] == '/') depth = std::max(0, depth - 1);
    if (!contains("/?!", xml.substr(at + 1, 1)) &&
        (end == std::string_view::npos || xml[end - 1] != '/'))
      ++depth;
    if (depth > 200) throw InputError("bad CDXML: its elements nest too deep");
  }
}

Tree read_xml(const std::string& text) {
  require_shallow(text);
  std::istringstream stream(text);
  Tree tree;
  try {
    boost::property_tree::read_xml(stream, tree);
  } catch (const boost::property_tree::xml_parser_error& error) {
    throw InputError("bad CDXML: " + error.message(), static_cast<std::int64_t>(error.line()));
  }
  return tree;
}

std::string write_xml(const Tree& tree) {
  std::ostringstream stream;
  boost::property_tree::write_xml(stream, tree);
  return stream.str();
}

std::string attribute(const Tree& element, const std::string& name) {
  return element.get("<xmlattr>." + name, "");
}

void collect(const Tree& parent, std::vector<std::string>& found) {
  for (const auto& [tag, child] : parent) {
    if (tag != "fragment") {
      collect(child, found);
    } else if (child.count("n") > 0) {
      Tree document;
      document.put("CDXML.<xmlattr>.BondLength", "14.4");
      document.put("CDXML.page.<xmlattr>.id", "0");
      document.add_child("CDXML.page.fragment", child);
      found.push_back(write_xml(document));
    }
  }
}

struct Node {
  std::optional<int> hydrogens;
  int unpaired = 0;
  std::string label{};   ///< text that stands for no atoms
  bool generic = false;  ///< as R or X, which is meant to stay text
  unsigned id = 0;
  unsigned isotope = 0;
};

/// Notes what RDKit would drop, and leaves a plain atom in place of each text. RDKit's newer parser
/// forgets the nodes' ids, so each atom goes in with its place in `nodes`, from 1, as its isotope.
void take_notes(Tree& fragment, std::vector<Node>& nodes) {
  for (auto& [tag, element] : fragment) {
    if (tag != "n") continue;
    if (const auto inner = element.get_child_optional("fragment")) {
      element.put("<xmlattr>.NodeType", "Fragment");
      take_notes(*inner, nodes);
      continue;
    }
    const std::string type = attribute(element, "NodeType");
    const std::string radical = attribute(element, "Radical");
    if (type == "MultiAttachment" || type == "VariableAttachment") {
      throw InputError(
          "a bond to several atoms at once is not read from CDXML; save it as a V3000 MOL file");
    }
    Node node{to_number<std::uint8_t>(attribute(element, "NumHydrogens")),
              radical == "Doublet"                           ? 1
              : radical == "Singlet" || radical == "Triplet" ? 2
                                                             : 0};
    if (!type.empty() && type != "Element" && type != "ExternalConnectionPoint") {
      const Tree none;
      for (const auto& [kind, run] : element.get_child("t", none))
        node.label += kind == "s" ? run.data() : "";
      if (node.label.empty()) node.label = attribute(element, "GenericNickname");
      if (node.label.empty()) node.label = "*";
      node.generic = type == "GenericNickname";
      element.get_child("<xmlattr>").erase("NodeType");
      element.get_child("<xmlattr>").erase("Element");
    }
    if (type == "ExternalConnectionPoint") continue;
    if (nodes.size() == std::numeric_limits<std::int16_t>::max())
      throw LimitError("a CDXML structure may have at most 32767 atoms");
    node.id = to_number<unsigned>(attribute(element, "id")).value_or(0);
    node.isotope = to_number<std::uint16_t>(attribute(element, "Isotope")).value_or(0);
    nodes.push_back(std::move(node));
    element.put("<xmlattr>.Isotope", nodes.size());
  }
}

/// RDKit keeps the wedges of tetrahedra alone. These are those of axes, allenes and metals.
void add_other_wedges(const Tree& fragment, const std::map<unsigned, int>& atom_of,
                      Molecule& molecule) {
  const molecule::Topology topology(molecule);
  for (const auto& [tag, element] : fragment) {
    const std::string display = tag == "b" ? attribute(element, "Display") : "";
    if (!display.starts_with("Wedge")) continue;
    const bool backward = display.ends_with("End");
    const auto tip =
        atom_of.find(to_number<unsigned>(attribute(element, backward ? "E" : "B")).value_or(0));
    const auto base =
        atom_of.find(to_number<unsigned>(attribute(element, backward ? "B" : "E")).value_or(0));
    if (tip == atom_of.end() || base == atom_of.end() ||
        std::ranges::count(molecule.handedness, tip->second, &Handedness::center) > 0)
      continue;
    const int index = topology.bond_between(tip->second, base->second);
    if (index < 0 || molecule.bonds[index].order == BondOrder::dative) continue;
    Bond& bond = molecule.bonds[index];
    bond = {tip->second, base->second, bond.order, bond.aromatic,
            contains(display, "Hash") ? BondMark::hash : BondMark::wedge};
  }
}

void apply(const Node& node, RDKit::Atom& atom) {
  atom.setIsotope(node.isotope);
  if (!node.label.empty()) {
    atom.setAtomicNum(0);
    atom.setProp(
        node.generic ? RDKit::common_properties::atomLabel : RDKit::common_properties::molFileAlias,
        node.label);
  } else if (node.hydrogens) {
    atom.setNoImplicit(true);
    atom.setNumExplicitHs(std::min(*node.hydrogens, 8));
  } else {
    atom.setNumRadicalElectrons(node.unpaired);
  }
}

}  // namespace

std::vector<std::string> Rdkit::cut_cdxml(const std::string& document) const {
  std::vector<std::string> found;
  collect(read_xml(document), found);
  return found;
}

Molecule Rdkit::parse_cdxml(const std::string& fragment) const {
  Tree tree = read_xml(fragment);
  std::vector<Node> nodes;
  take_notes(tree.get_child("CDXML.page.fragment"), nodes);
  std::vector<std::unique_ptr<RDKit::RWMol>> parsed;
  try {
    with_stack_for(nodes.size(),
                   [&] { parsed = RDKit::CDXMLToMols(write_xml(tree), false, false); });
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError("bad CDXML: " + printable(shortened(trim(error.what()), 100)));
  }
  if (parsed.size() != 1)
    throw InputError(
        "this structure has a kind of atom or bond that is not read from CDXML; save it as a MOL "
        "file");
  RDKit::RWMol& source = *parsed[0];
  std::map<unsigned, int> atom_of;
  for (RDKit::Atom* atom : source.atoms()) {
    if (atom->getIsotope() == 0 || atom->getIsotope() > nodes.size()) continue;
    const Node& node = nodes[atom->getIsotope() - 1];
    apply(node, *atom);
    atom_of[node.id] = static_cast<int>(atom->getIdx());
  }
  Molecule molecule = import_molecule(source, Source::drawing);
  add_other_wedges(tree.get_child("CDXML.page.fragment"), atom_of, molecule);
  molecule::settle_valences(molecule);
  return molecule;
}

}  // namespace wlsym::toolkit
