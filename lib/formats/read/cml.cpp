// Chemical Markup Language, and Marvin's dialect of it. Marvin's brackets and labels are molecules
// within the molecule, each with a role.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sdf.hpp"
#include "formats/read/xml.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/sketch.hpp"

namespace wlsym::formats {
namespace {

using molecule::Sketch;

/// The atoms or bonds of an array, each with attributes of its own. A file may instead give a list
/// for each attribute, and CML 1 makes each a child with `builtin`.
std::vector<Element> items_of_array(const Element& array, std::string_view name) {
  const auto with_builtins = [](Element element) {
    for (const Element& child : element.children) {
      std::string key(child["builtin"]);
      if (key == "atomRef") key += element["atomRef1"].empty() ? "1" : "2";
      if (!key.empty()) element.attributes.emplace_back(key, child.text);
    }
    return element;
  };
  std::vector<Element> items;
  for (const Element& child : array.children) {
    if (child.name == name) items.push_back(with_builtins(child));
  }
  if (!items.empty()) return items;
  const Element lists = with_builtins(array);
  for (const auto& [key, list] : lists.attributes) {
    if (is_one_of(key, "id title convention dictRef xmlns") || trim(list).empty()) continue;
    const auto values = words(list, " \t\n");
    if (!items.empty() && values.size() != items.size())
      throw InputError(fmt::format("the lists of <{}> differ in length", array.name));
    items.resize(values.size(), {std::string(name)});
    for (std::size_t i = 0; i < values.size(); ++i) {
      // Marvin fills its lists of text with 0 or -.
      const bool filler =
          values[i] == "-" || (values[i] == "0" && key.starts_with("mrv") && key != "mrvValence");
      if (!filler)
        items[i].attributes.emplace_back(is_one_of(key, "atomID atomId bondID") ? "id" : key,
                                         values[i]);
    }
  }
  return items;
}

/// From "x3", "y3" and "z3", or from "xyz3", and likewise for the other suffixes.
std::optional<Point> position_in(const Element& atom, std::string_view axes,
                                 const std::string& suffix) {
  const auto together = words(atom[std::string(axes) + suffix]);
  Point point{};
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const auto value = together.size() == axes.size() ? to_number<double>(together[axis])
                                                      : atom.decimal(axes[axis] + suffix);
    if (!value) return std::nullopt;
    point[axis] = *value;
  }
  return point;
}

void read_element_type(const Element& atom, Sketch::Node& node) {
  const std::string_view symbol = atom["elementType"];
  node.atom.element = molecule::element_in_any_case(symbol);
  if (symbol == "D" || symbol == "T") {
    node.atom.element = molecule::kHydrogen;
    node.atom.isotope = symbol == "D" ? 2 : 3;
  } else if (is_one_of(symbol, "R X * Du Dummy Xx")) {
    node.atom.element = 0;
    node.atom.label = atom.whole("rgroupRef").value_or(0);
  } else if (node.atom.element < 0) {
    throw InputError(fmt::format("atom {} has the unknown element {}", in_quotes(atom["id"]),
                                 in_quotes(symbol)));
  }
  for (const char* key : {"mrvAlias", "mrvPseudo", "mrvQueryProps"}) {
    if (atom[key].empty()) continue;
    node.label = atom[key];
    if (key == std::string_view("mrvQueryProps")) node.text = Sketch::Node::Text::query;
  }
}

Sketch::Node node_of_atom(const Element& atom) {
  Sketch::Node node{
      .atom = {.charge = atom.whole("formalCharge").value_or(0),
               .isotope = atom.whole("isotopeNumber").value_or(atom.whole("isotope").value_or(0))},
      .hydrogens = atom.whole("hydrogenCount"),
      .valence = atom.whole("mrvValence")};
  read_element_type(atom, node);
  const std::string_view radical = atom["radical"];
  node.unpaired = radical == "monovalent" || radical == "1" ? 1
                  : radical.starts_with("divalent")         ? 2
                  : radical.starts_with("trivalent")        ? 3
                                                            : 0;
  if (const int spin = atom.whole("spinMultiplicity").value_or(1); spin > 1)
    node.unpaired = spin - 1;
  const std::string_view group = atom["mrvStereoGroup"];
  node.map = atom.whole("mrvMap").value_or(0);
  if (group.starts_with("and")) node.and_group = to_number<int>(group.substr(3)).value_or(1);
  if (group.starts_with("or")) node.or_group = to_number<int>(group.substr(2)).value_or(1);
  return node;
}

Bond bond_of_element(const Element& element, int from, int to) {
  const std::string_view order = element["order"];
  Bond bond{from, to, BondOrder::unknown, is_one_of(order, "A 1.5 partial12")};
  if (order.empty() || bond.aromatic || is_one_of(order, "1 S")) bond.order = BondOrder::one;
  if (is_one_of(order, "2 D")) bond.order = BondOrder::two;
  if (is_one_of(order, "3 T")) bond.order = BondOrder::three;
  if (is_one_of(order, "4 Q")) bond.order = BondOrder::four;
  if (element["convention"] == "cxn:coord") bond.order = BondOrder::dative;
  if (!element["queryType"].empty()) bond = {from, to, BondOrder::unknown};
  if (bond.order == BondOrder::unknown && element["queryType"].empty() &&
      !order.starts_with("partial") && !is_one_of(order, "unknown other"))
    throw InputError(fmt::format("bond {} has the unknown order {}", in_quotes(element["id"]),
                                 in_quotes(order)));
  const Element& stereo = element.child("bondStereo");
  const std::string_view letter = stereo.name.empty() ? element["stereo"] : trim(stereo.text);
  const std::string_view code = stereo["conventionValue"];  // as in a MOL file
  if (letter == "W" || code == "1" || stereo["dictRef"] == "cml:W") bond.mark = BondMark::wedge;
  if (letter == "H" || code == "6" || stereo["dictRef"] == "cml:H") bond.mark = BondMark::hash;
  if (code == "3" || code == "4")
    bond.mark = bond.order == BondOrder::two ? BondMark::crossed : BondMark::wavy;
  return bond;
}

class CmlParser {
 public:
  Molecule parse(const Element& top) {
    // Marvin counts the implicit hydrogens of an atom, and CML all.
    counts_drawn_ = top["molID"].empty();
    find_labels(top);
    add_molecule(top);
    const bool spatial =
        std::ranges::all_of(in_space_, [](const auto& point) { return point.has_value(); });
    for (std::size_t atom = 0; spatial && atom < sketch_.nodes.size(); ++atom)
      sketch_.nodes[atom].position = atom < in_space_.size() ? in_space_[atom] : std::nullopt;
    sketch_.molecule.called_3d = spatial;
    return molecule::finish(std::move(sketch_));
  }

 private:
  /// Whether it is a label whose atoms stand apart, in the place of one atom.
  static bool is_folded(const Element& part) {
    const Element& atoms = part.child("atomArray");
    return part["role"] == "SuperatomSgroup" &&
           !(atoms.children.empty() && atoms["atomID"].empty());
  }

  void find_labels(const Element& element) {
    for (const Element& part : element.children) {
      if (is_folded(part)) labels_[part["id"]] = &part;
      find_labels(part);
    }
  }

  void add_molecule(const Element& element) {
    const std::vector<Element> atoms = items_of_array(element.child("atomArray"), "atom");
    std::set<std::string_view> ids;
    for (const Element& atom : atoms) {
      if (!ids.insert(atom["id"]).second && !atom["id"].empty())
        throw InputError(fmt::format("two atoms have the id {}", in_quotes(atom["id"])));
      // A label is unfolded once, so it cannot hold itself.
      const auto label = labels_.extract(atom["sgroupRef"]);
      label.empty() ? add_atom(atom) : unfold(atom, *label.mapped());
    }
    for (const Element& bond : items_of_array(element.child("bondArray"), "bond")) add_bond(bond);
    for (const Element& atom : atoms) add_parity(atom);
    for (const Element& part : element.children) {
      if (part.name == "molecule" && !is_folded(part)) add_part(part);
    }
  }

  void add_atom(const Element& atom) {
    if (is_one_of(atom["elementType"], "LP Lp")) {
      atoms_[std::string(atom["id"])] = kLonePair;
      return;
    }
    Sketch::Node node = node_of_atom(atom);
    node.position = position_in(atom, "xy", "2");
    in_space_.push_back(position_in(atom, "xyz", "3"));
    if (!in_space_.back() && position_in(atom, "xyz", "Fract"))
      warn(sketch_.molecule, kind::kCellIgnored,
           "fractional coordinates are not read from CML; give a CIF");
    if (!atom["mrvLinkNodeRep"].empty()) molecule::warn_of_link_nodes(sketch_.molecule);
    atoms_[std::string(atom["id"])] = sketch_.add(std::move(node));
  }

  /// Puts the atoms of a label in the place of `holder`.
  void unfold(const Element& holder, const Element& label) {
    const std::size_t first = sketch_.nodes.size();
    add_molecule(label);
    if (first == sketch_.nodes.size()) throw InputError("a label has no atoms");
    int attached = static_cast<int>(first);
    for (const Element& atom : items_of_array(label.child("atomArray"), "atom")) {
      if (atom["attachmentPoint"] == "1" || atom["sgroupAttachmentPoint"] == "1")
        attached = atom_of(atom["id"]);
    }
    for (const Element& point : label.child("AttachmentPointArray").children)
      attachments_[{std::string(holder["id"]), std::string(point["bond"])}] =
          atom_of(point["atom"]);
    atoms_[std::string(holder["id"])] = attached;
    unfolded_[attached] = {first, sketch_.nodes.size()};
    const std::optional<Point> goal = position_in(holder, "xy", "2");
    if (attached == kLonePair || !goal || !sketch_.nodes[attached].position) return;
    const auto shift = molecule::Vector::between(*sketch_.nodes[attached].position, *goal);
    for (Sketch::Node& node : std::span(sketch_.nodes).subspan(first)) {
      if (node.position) node.position = *node.position + shift;
    }
  }

  void add_part(const Element& part) {
    const std::string_view role = part["role"];
    const int first = static_cast<int>(sketch_.nodes.size());
    add_molecule(part);
    std::vector<int> members;
    for (const int atom : atoms_of(part["atomRefs"])) {
      const auto label = unfolded_.find(atom);
      const auto [begin, end] =
          label == unfolded_.end() ? std::pair(atom, atom + 1) : label->second;
      for (int member = std::max(begin, 0); member < end; ++member) members.push_back(member);
    }
    if (role == "MultipleSgroup") {
      sketch_.repeats.push_back({members, to_number<std::uint16_t>(part["title"]).value_or(0)});
    } else if (role == "MulticenterSgroup") {
      if (const int center = atom_of(part["center"]); center != kLonePair)
        sketch_.nodes[center].face = members;
    } else if (role.ends_with("Sgroup") && !is_one_of(role, "DataSgroup SuperatomSgroup")) {
      molecule::warn_of_polymer(sketch_.molecule);
    } else if (const auto count = to_number<std::uint16_t>(part["count"]); count > 1) {
      for (int atom = first; atom < std::ssize(sketch_.nodes); ++atom) members.push_back(atom);
      sketch_.repeats.push_back({members, *count});
    }
  }

  void add_bond(const Element& element) {
    if (element["order"] == "hbond" || element["convention"] == "cxn:hydrogen") return;
    const Element& stereo = element.child("bondStereo");
    // A wedge may name its own direction.
    std::vector<std::string_view> ids =
        words(stereo["atomRefs2"].empty() ? element["atomRefs2"] : stereo["atomRefs2"]);
    if (ids.empty()) ids = {element["atomRef1"], element["atomRef2"]};
    if (ids.size() != 2)
      throw InputError(fmt::format("bond {} needs two atoms", in_quotes(element["id"])));
    const auto end = [&](std::string_view id) {
      const auto inner = attachments_.find({std::string(id), std::string(element["id"])});
      return inner == attachments_.end() ? atom_of(id) : inner->second;
    };
    const Bond bond = bond_of_element(element, end(ids[0]), end(ids[1]));
    if (bond.from == kLonePair || bond.to == kLonePair) return;
    sketch_.molecule.bonds.push_back(bond);
    for (const auto& [atom, other] : {std::pair(bond.from, bond.to), {bond.to, bond.from}}) {
      std::optional<int>& count = sketch_.nodes[atom].hydrogens;
      if (counts_drawn_ && count > 0 && sketch_.nodes[other].atom.element == molecule::kHydrogen)
        --*count;
    }
    const std::vector<int> four = atoms_of(stereo["atomRefs4"]);
    if (four.size() == 4 && is_one_of(trim(stereo.text), "C T") &&
        std::ranges::count(four, kLonePair) == 0)
      sketch_.molecule.cis_trans.push_back(
          {{four[1], four[2]}, {four[0], four[3]}, trim(stereo.text) == "C"});
  }

  /// It is positive if, seen from the first atom, the others run clockwise. The center itself
  /// stands for a hydrogen or a lone pair.
  void add_parity(const Element& atom) {
    const Element& parity = atom.child("atomParity");
    const std::vector<int> four = atoms_of(parity["atomRefs4"]);
    const double sign = to_number<double>(trim(parity.text)).value_or(0);
    if (four.size() != 4 || sign == 0) return;
    Handedness mark{atom_of(atom["id"]), {}};
    std::ranges::transform(four, mark.ligands.begin(), [&](int ligand) {
      return ligand == mark.center || ligand == kLonePair ? ~mark.center : ligand;
    });
    if (sign > 0) std::swap(mark.ligands[0], mark.ligands[1]);
    sketch_.molecule.handedness.push_back(mark);
  }

  [[nodiscard]] int atom_of(std::string_view id) const {
    const auto found = atoms_.find(id);
    if (found == atoms_.end())
      throw InputError(fmt::format("there is no atom with the id {}", in_quotes(id)));
    return found->second;
  }

  [[nodiscard]] std::vector<int> atoms_of(std::string_view ids) const {
    std::vector<int> atoms;
    for (const std::string_view id : words(ids, " \t\n")) atoms.push_back(atom_of(id));
    return atoms;
  }

  static constexpr int kLonePair = -1;

  Sketch sketch_;
  bool counts_drawn_ = true;
  std::vector<std::optional<Point>> in_space_;
  std::map<std::string, int, std::less<>> atoms_;
  std::map<std::pair<std::string, std::string>, int> attachments_;  // by a label and a bond to it
  std::map<std::string_view, const Element*> labels_;               // those still folded
  std::map<int, std::pair<int, int>>
      unfolded_;  // the range of a label's atoms, by the attached one
};

/// A molecule may state a charge or a spin that its atoms do not. A geometry is then a calculation,
/// with just the atoms that it lists.
Molecule with_stated_charge(Molecule molecule, const Element& top) {
  const std::optional<int> charge = top.whole("formalCharge");
  const int multiplicity = top.whole("spinMultiplicity").value_or(1);
  const bool has_hydrogens =
      std::ranges::count(molecule.atoms, molecule::kHydrogen, &Atom::element) > 0;
  const bool misses_charge = charge && charge != molecule::formal_charge(molecule);
  if (!misses_charge && multiplicity < 2) return molecule;
  if (has_hydrogens && molecule::is_3d(molecule)) {
    molecule::Draft draft{.calculation = true,
                          .charge = charge.value_or(molecule::formal_charge(molecule))};
    if (multiplicity > 1) draft.multiplicity = multiplicity;
    for (std::size_t atom = 0; atom < molecule.atoms.size(); ++atom)
      draft.add({molecule.atoms[atom].element, -1, molecule.atoms[atom].isotope},
                molecule.positions[atom]);
    return molecule::finish(std::move(draft));
  }
  if (misses_charge) {
    warn(molecule, kind::kGuessedHydrogens,
         fmt::format("the molecule's charge of {} is not that of its atoms; put it on the atoms",
                     *charge));
  }
  return molecule;
}

/// A molecule that has atoms of its own holds no others but Marvin's.
bool is_part_of_molecule(const Tag& tag, const std::vector<Tag>& before) {
  if (tag.name != "molecule" || contains(tag.text, "role=")) return true;
  const auto first = std::find_if(before.begin() + 1, before.end(), [](const Tag& each) {
    return each.name == "molecule" || each.name == "atomArray";
  });
  return first == before.end() || first->name == "molecule";
}

std::string title_of_molecule(const std::string& text) {
  // The start is enough, and is cheap to parse while cutting.
  const std::string start = text.substr(0, std::min(text.find('>'), text.find("/>"))) + "/>";
  const Element top = parse_xml(start).children.at(0);
  for (const char* key : {"title", "id", "molID"}) {
    if (!top[key].empty()) return std::string(top[key]);
  }
  return {};
}

}  // namespace

std::unique_ptr<Reader> read_cml(Lines lines) {
  std::vector<Record> records;
  for (const Piece& piece : cut_xml(lines, "molecule reaction Rgroup", is_part_of_molecule)) {
    if (piece.name == "Rgroup" && piece.fault.empty() && !records.empty()) {
      warn(records.back().warnings, kind::kScaffoldOnly,
           "only the scaffold of this R-group file is read, with its R atoms");
      continue;
    }
    Record& record = records.emplace_back(record_of(piece, [](const Record& own, Toolkit) {
      const Element top = parse_xml(own.text).children.at(0);
      return with_stated_charge(with_missing_bonds(CmlParser().parse(top)), top);
    }));
    if (piece.name == "reaction") record.fail(reaction_error());
    try {
      if (!record.failure) record.name = title_of_molecule(record.text);
    } catch (const InputError&) {
      record.name.clear();  // parsing the whole will say what is wrong, if anything is
    }
  }
  return read_listed(std::move(records));
}

}  // namespace wlsym::formats
