// ChemDraw XML. A fragment is a structure of nodes and bonds. A label such as OMe is a node that
// holds a fragment of its own, whose connection points stand for the bonds that reach the label.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/xml.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/sketch.hpp"

namespace wlsym::formats {
namespace {

using molecule::Sketch;

/// ChemDraw's y runs down the page.
std::optional<Point> position_on_page(const Element& node) {
  const auto numbers = words(node["p"]);
  if (numbers.empty()) return std::nullopt;
  const auto x = to_number<double>(numbers[0]);
  const auto y = numbers.size() == 2 ? to_number<double>(numbers[1]) : std::nullopt;
  if (!x || !y) throw InputError(fmt::format("node {} has a bad position", in_quotes(node["id"])));
  return Point{*x, -*y, 0};
}

Sketch::Node sketched_node(const Element& element) {
  const std::string_view type = element["NodeType"];
  const std::string_view radical = element["Radical"];
  Sketch::Node node{.position = position_on_page(element)};
  if (is_one_of(type, "MultiAttachment VariableAttachment")) {
    node.variable = type == "VariableAttachment";
  } else if (type.empty() || type == "Element") {
    node.atom = {element.whole("Element").value_or(molecule::kCarbon), 0,
                 element.whole("Charge").value_or(0), element.whole("Isotope").value_or(0)};
    node.hydrogens = element.whole("NumHydrogens");
    if (element["AbnormalValence"] == "yes" && !node.hydrogens) node.hydrogens = 0;
    node.unpaired = radical == "Doublet" ? 1 : is_one_of(radical, "Singlet Triplet") ? 2 : 0;
  } else if (type != "ExternalConnectionPoint") {
    for (const Element& run : element.child("t").children) node.label += run.text;
    if (node.label.empty()) node.label = element["GenericNickname"];
    if (node.label.empty()) node.label = "*";
    if (type == "GenericNickname") node.text = Sketch::Node::Text::generic;
  }
  const int group = element.whole("EnhancedStereoGroupNum").value_or(1);
  if (element["EnhancedStereoType"] == "And") node.and_group = group;
  if (element["EnhancedStereoType"] == "Or") node.or_group = group;
  return node;
}

Bond sketched_bond(const Element& element, int from, int to) {
  const std::string_view order = element["Order"];
  const std::string_view display = element["Display"];
  Bond bond{from, to, BondOrder::unknown, order == "1.5"};
  if (order.empty() || order == "1.5") bond.order = BondOrder::one;
  if (is_one_of(order, "1 2 3 4")) bond.order = static_cast<BondOrder>(order[0] - '0');
  if (order == "dative") bond.order = BondOrder::dative;
  if (!is_one_of(order, "dative any threecenter") &&
      order.find_first_not_of("0123456789. ") < order.size())
    throw InputError(fmt::format("bond {} has the unknown order {}", in_quotes(element["id"]),
                                 in_quotes(order)));
  if (display == "Wavy") bond.mark = order == "2" ? BondMark::crossed : BondMark::wavy;
  if (!display.starts_with("Wedge")) return bond;
  // A dative bond keeps its direction, and so a wedge from its end rises the other way.
  const bool backward = display.ends_with("End");
  const bool inverted = backward && bond.order == BondOrder::dative;
  if (backward && !inverted) std::swap(bond.from, bond.to);
  bond.mark = contains(display, "Hash") != inverted ? BondMark::hash : BondMark::wedge;
  return bond;
}

class CdxmlParser {
 public:
  /// A fragment, and after it the brackets around its nodes.
  Molecule parse(const Element& top) {
    add_fragment(top.children.at(0), false);
    for (const auto& [atom, element] : faces_) {
      for (const std::string_view id : words((*element)["Attachments"]))
        sketch_.nodes[atom].face.push_back(atom_at(id, {}));
    }
    for (const Element& brackets : top.children) {
      if (brackets.name == "bracketedgroup") add_brackets(brackets);
    }
    add_perceived_centers();
    scale();
    return molecule::finish(std::move(sketch_));
  }

 private:
  /// A node, with the atoms that it has become.
  struct Place {
    const Element* element;
    int first;
    int last;
    std::vector<int> attached{};  ///< of a label: the atom for each bond that reaches it
    std::size_t used = 0;
  };

  /// Returns the atoms at the connection points of a label's fragment, in their order.
  std::vector<int> add_fragment(const Element& fragment, bool in_label) {
    std::vector<std::string_view> points = words(fragment["ConnectionOrder"]);
    for (const Element& node : fragment.children) {
      if (node.name != "n") continue;
      if (!in_label || node["NodeType"] != "ExternalConnectionPoint") {
        add_node(node);
      } else if (std::ranges::count(points, node["id"]) == 0) {
        points.push_back(node["id"]);
      }
    }
    std::vector<int> attached(in_label ? points.size() : 0, -1);
    for (const Element& bond : fragment.children) {
      if (bond.name != "b" || is_one_of(bond["Order"], "hydrogen ionic")) continue;
      const auto point = std::ranges::find_if(
          points, [&](std::string_view id) { return id == bond["B"] || id == bond["E"]; });
      if (in_label && point != points.end()) {
        attached[point - points.begin()] =
            atom_at(bond[*point == bond["B"] ? "E" : "B"], bond["id"]);
        continue;
      }
      bonds_[bond["id"]] = sketch_.molecule.bonds.size();
      const int from = atom_at(bond["B"], bond["id"]);
      sketch_.molecule.bonds.push_back(sketched_bond(bond, from, atom_at(bond["E"], bond["id"])));
    }
    std::erase(attached, -1);
    return attached;
  }

  void add_node(const Element& node) {
    Place place{&node, static_cast<int>(sketch_.nodes.size()), 0};
    for (const Element& part : node.children) {
      if (part.name == "fragment")
        std::ranges::copy(add_fragment(part, true), std::back_inserter(place.attached));
    }
    if (place.first == std::ssize(sketch_.nodes)) {
      sketch_.add(sketched_node(node));
      if (!node["Attachments"].empty()) faces_.emplace_back(place.first, &node);
      if (node["NodeType"] == "LinkNode") molecule::warn_of_link_nodes(sketch_.molecule);
    }
    place.last = static_cast<int>(sketch_.nodes.size());
    if (!places_.try_emplace(node["id"], std::move(place)).second)
      throw InputError(fmt::format("two nodes have the id {}", in_quotes(node["id"])));
  }

  /// The atom at which this bond reaches that node.
  int atom_at(std::string_view id, std::string_view bond) {
    const auto found = places_.find(id);
    if (found == places_.end() || found->second.first == found->second.last)
      throw InputError(fmt::format("a bond ends at node {}, which is not there", in_quotes(id)));
    Place& place = found->second;
    if (place.attached.empty()) return place.first;
    const auto order = words((*place.element)["BondOrdering"]);
    const auto stated = std::ranges::find(order, bond);
    const std::size_t turn = stated == order.end() ? place.used++ : stated - order.begin();
    return place.attached[std::min(turn, place.attached.size() - 1)];
  }

  void add_brackets(const Element& brackets) {
    std::vector<int> unit;
    for (const std::string_view id : words(brackets["BracketedObjectIDs"])) {
      const auto place = places_.find(id);
      if (place == places_.end()) continue;
      for (int atom = place->second.first; atom < place->second.last; ++atom) unit.push_back(atom);
    }
    bracketed_.insert(unit.begin(), unit.end());
    if (brackets["BracketUsage"] == "MultipleGroup") {
      sketch_.repeats.push_back(
          {unit, to_number<std::uint16_t>(brackets["RepeatCount"]).value_or(0)});
    } else if (!unit.empty() && !brackets["BracketUsage"].empty()) {
      molecule::warn_of_polymer(sketch_.molecule);
    }
  }

  /// Bold and hashed bonds have no direction, but ChemDraw notes the center that it sees in them:
  /// from its first bond, the others run clockwise. A 0 is a hydrogen or a lone pair.
  void add_perceived_centers() {
    const std::vector<Bond>& bonds = sketch_.molecule.bonds;
    std::set<int> marked;
    for (const Bond& bond : bonds) {
      if (bond.mark != BondMark::none) marked.insert(bond.from);
    }
    for (const auto& [id, place] : places_) {
      const auto order = words((*place.element)["BondOrdering"]);
      if ((*place.element)["Geometry"] != "Tetrahedral" || order.size() != 4 ||
          is_one_of((*place.element)["AS"], "N u") || !place.attached.empty() ||
          marked.contains(place.first) || bracketed_.contains(place.first))
        continue;
      Handedness mark{place.first, {}};
      std::ranges::transform(order, mark.ligands.begin(), [&](std::string_view bond) {
        const auto index = bonds_.find(bond);
        if (index == bonds_.end()) return ~mark.center;
        const Bond& found = bonds[index->second];
        return found.from == mark.center ? found.to : found.from;
      });
      std::swap(mark.ligands[0], mark.ligands[1]);
      if (std::ranges::count(mark.ligands, ~mark.center) < 2)
        sketch_.molecule.handedness.push_back(mark);
    }
  }

  /// From points to the bond length of a MOL file.
  void scale() {
    double sum = 0;
    for (const Bond& bond : sketch_.molecule.bonds) {
      const auto& [a, b] =
          std::pair(sketch_.nodes[bond.from].position, sketch_.nodes[bond.to].position);
      if (a && b) sum += molecule::distance(*a, *b);
    }
    if (sum == 0) return;
    const double factor =
        perceive::Chemistry::kBondLength * static_cast<double>(sketch_.molecule.bonds.size()) / sum;
    for (Sketch::Node& node : sketch_.nodes) {
      if (node.position) node.position = (molecule::Vector::to(*node.position) * factor).point();
    }
  }

  Sketch sketch_;
  std::map<std::string_view, Place> places_;
  std::map<std::string_view, std::size_t> bonds_;
  std::vector<std::pair<int, const Element*>> faces_;
  std::set<int> bracketed_;
};

/// A fragment is part of another only as the content of a node.
bool is_label_fragment(const Tag& /*tag*/, const std::vector<Tag>& before) {
  if (before[0].name != "fragment") return true;
  int open = 0;  // fragments, going back over the node's earlier ones
  const auto parent = std::find_if(before.rbegin(), before.rend(), [&](const Tag& tag) {
    if (tag.name == "fragment") open += (tag.closes ? 1 : 0) - (tag.opens ? 1 : 0);
    return open < 0 || (open == 0 && is_one_of(tag.name, "n b"));
  });
  return parent != before.rend() && parent->name == "n" && !parent->closes;
}

/// The value of the first attribute that starts so, found without parsing.
std::string_view value_after(std::string_view& text, std::string_view start) {
  text.remove_prefix(std::min(text.find(start), text.size()));
  text.remove_prefix(std::min(start.size(), text.size()));
  return text.substr(0, text.find('"'));
}

}  // namespace

std::unique_ptr<Reader> read_cdxml(Lines lines, Places places) {
  std::vector<Piece> pieces = cut_xml(lines, "fragment bracketedgroup", is_label_fragment);
  // Brackets stand apart on the page, and join the structure that has their objects.
  std::map<std::string, std::size_t, std::less<>> owners;
  std::vector<Record> records;
  for (Piece& piece : pieces) {
    if (places == Places::records) piece.line = 0;
    if (piece.name == "bracketedgroup" && piece.fault.empty()) continue;
    if (piece.fault.empty() && !contains(piece.text, "<n")) continue;
    for (std::string_view rest = piece.text; !rest.empty();)
      owners.try_emplace(std::string(value_after(rest, "id=\"")), records.size());
    records.push_back(record_of(piece, [](const Record& own, Toolkit) {
      return CdxmlParser().parse(parse_xml(own.text));
    }));
  }
  for (const Piece& piece : pieces) {
    if (piece.name != "bracketedgroup" || !piece.fault.empty()) continue;
    std::string_view rest = piece.text;
    std::set<std::size_t> touched;
    for (const std::string_view id : words(value_after(rest, "BracketedObjectIDs=\""))) {
      if (const auto owner = owners.find(id); owner != owners.end()) touched.insert(owner->second);
    }
    for (const std::size_t owner : touched) records[owner].append(piece.text);
  }
  return read_listed(std::move(records));
}

}  // namespace wlsym::formats
