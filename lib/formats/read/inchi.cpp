#include "formats/read/inchi.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/topology.hpp"
#include "perceive/perception.hpp"
#include "wlsym/isomorphism.hpp"

namespace wlsym::formats {
namespace {

wl::ColoredGraph graph_of(const Molecule& molecule) {
  perceive::Model model(perceive::Toolkit{});
  model.goal = perceive::Goal::graph;
  return perceive::Perception(molecule, model).graph();
}

using Group = std::vector<int>;

/// Takes the number that `text` starts with, or gives 1.
int take_count(std::string_view& text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789"), text.size());
  const int count = end == 0 ? 1 : to_number<std::uint16_t>(text.substr(0, end)).value_or(0);
  text.remove_prefix(end);
  return count;
}

/// Each component's first atom, from a formula such as "2C2H4O2.Ca", as far as there are atoms.
std::vector<int> first_atoms(std::string_view formula, int atoms) {
  std::vector<int> firsts{0};
  for (std::string_view part : words(formula, ".")) {
    const int copies = take_count(part);
    int heavy = 0;
    while (!part.empty() && heavy <= atoms) {
      const std::size_t length = part.size() > 1 && part[1] >= 'a' ? 2 : 1;
      const bool hydrogen = part.substr(0, length) == "H";
      part.remove_prefix(length);
      const int count = take_count(part);
      heavy += hydrogen ? 0 : count;
    }
    for (int i = 0; i < copies && firsts.back() <= atoms; ++i)
      firsts.push_back(firsts.back() + std::max(heavy, 1));
  }
  return firsts;
}

/// From a layer such as "2*1H3,(H,3,4);". An atom that does not exist is -1.
std::vector<Group> groups_in(std::string_view layer, const std::vector<int>& firsts, int atoms) {
  std::vector<Group> groups;
  for (std::size_t component = 0; !layer.empty() && component < firsts.size();) {
    std::string_view part = layer.substr(0, layer.find(';'));
    layer.remove_prefix(std::min(layer.size(), part.size() + 1));
    for (int copies = contains(part, "*") ? take_count(part) : 1;
         copies > 0 && component < firsts.size(); --copies, ++component) {
      for (const std::string_view text :
           words(part.substr(std::min(part.find('('), part.size())), "()")) {
        const auto members = words(text, ",");
        if (members.size() < 3) continue;
        Group& group = groups.emplace_back();
        for (std::size_t i = 1; i < members.size(); ++i) {
          const int atom = firsts[component] + to_number<std::uint16_t>(members[i]).value_or(0) - 1;
          group.push_back(atom < atoms ? atom : -1);
        }
      }
    }
  }
  return groups;
}

class Placement {
 public:
  explicit Placement(Molecule& molecule) : molecule_(molecule), costs_(molecule.atoms.size()) {
    const molecule::Topology topology(molecule);
    const std::vector<bool> in_ring = topology.ring_bonds();
    for (int atom = 0; atom < topology.size(); ++atom) {
      const bool cyclic = std::ranges::any_of(
          topology.links(atom), [&](molecule::Link link) { return in_ring[link.bond]; });
      costs_[atom] = topology.element(atom) != molecule::kNitrogen ? 2 : cyclic ? 1 : 0;
    }
  }

  void improve(const Group& group) {
    for (bool moved = true; moved;) {
      moved = any_move(group, [&](int from, int to) {
        return costs_[to] < costs_[from] && molecule::move_hydrogen(molecule_, from, to);
      });
    }
  }

  /// Whether an equally good place makes another molecule.
  bool has_choice(const Group& group) {
    return any_move(group,
                    [&](int from, int to) {
                      if (costs_[to] != costs_[from]) return false;
                      Molecule other = molecule_;
                      return molecule::move_hydrogen(other, from, to) &&
                             !wl::compare(graph_of(molecule_), graph_of(other), 2).isomorphic;
                    }) ||
           work_left_ < 0;
  }

 private:
  template <typename Try>
  bool any_move(const Group& group, const Try& attempt) {
    for (const int from : group) {
      for (const int to : group) {
        if (from == to || molecule_.atoms[from].hydrogens == 0) continue;
        work_left_ -= std::ssize(molecule_.atoms);
        if (work_left_ < 0) return false;
        if (attempt(from, to)) return true;
      }
    }
    return false;
  }

  Molecule& molecule_;
  std::vector<int> costs_;  // of a hydrogen on each atom
  std::int64_t work_left_ = 2'000'000;
};

/// Whether the protons that a /p layer adds or takes have unlike places to choose from.
bool has_choice_of_ions(const Molecule& molecule, bool added) {
  const molecule::Topology topology(molecule);
  const auto acyl = [&](molecule::Link link) {
    return std::ranges::any_of(topology.links(link.atom), [&](molecule::Link next) {
      return topology.element(next.atom) == molecule::kOxygen &&
             topology.bond(next).order == BondOrder::two;
    });
  };
  bool ion = false;
  bool neutral = false;
  for (int atom = 0; atom < topology.size(); ++atom) {
    const Atom& self = molecule.atoms[atom];
    const auto links = topology.links(atom);
    if (added && self.element == molecule::kNitrogen && std::ranges::none_of(links, acyl)) {
      const bool basic =
          topology.valence(atom) == 3 && (topology.degree(atom) + self.hydrogens == 2 ||
                                          std::ranges::all_of(links, [&](molecule::Link link) {
                                            return topology.saturated(link.atom);
                                          }));
      ion |= self.charge > 0 && self.hydrogens > 0;
      neutral |= self.charge == 0 && basic;
    }
    if (!added && molecule::outer_electrons(self.element) == 6 &&
        std::ranges::any_of(links, acyl)) {
      ion |= self.charge < 0;
      neutral |= self.hydrogens > 0;
    }
  }
  return ion && neutral;
}

/// The layer that starts with this letter, without it.
std::optional<std::string_view> layer_of(std::string_view inchi, char letter) {
  const auto layers = words(inchi, "/");
  const auto found =
      std::ranges::find(layers, letter, [](std::string_view text) { return text[0]; });
  return found == layers.end() ? std::nullopt : std::optional(found->substr(1));
}

/// /s2 says that the stereo is relative, and /s3 that it is racemic.
void group_relative_stereo(std::string_view inchi, Molecule& molecule) {
  const std::string_view kind = layer_of(inchi, 's').value_or("1");
  if ((kind != "2" && kind != "3") || molecule.handedness.empty()) return;
  std::vector<int>& group = molecule.stereo_groups.emplace_back();
  for (const Handedness& mark : molecule.handedness) group.push_back(mark.center);
  if (kind == "2") molecule.or_groups.push_back(0);
}

/// The library gives the nitrogen of an N-oxide or an azide five bonds, which few programs take.
void separate_charges(Molecule& molecule) {
  const molecule::Topology topology(molecule);
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (topology.element(atom) != molecule::kNitrogen || molecule.atoms[atom].charge != 0 ||
        topology.valence(atom) != 5)
      continue;
    const auto links = topology.links(atom);
    const auto merit = [&](molecule::Link link) {
      return std::tuple(molecule::pi_bonds(topology.bond(link).order) > 0,
                        topology.degree(link.atom) == 1, topology.element(link.atom));
    };
    const auto tip = std::ranges::max_element(links, {}, merit);
    if (tip == links.end() || !std::get<0>(merit(*tip)) || !std::get<1>(merit(*tip))) continue;
    molecule::redraw(molecule, tip->bond, molecule::pi_bonds(topology.bond(*tip).order) - 1);
    ++molecule.atoms[atom].charge;
    --molecule.atoms[tip->atom].charge;
  }
}

/// The salts of the s block are ions anyway.
void doubt_cut_metals(std::string_view inchi, Molecule& molecule) {
  if (layer_of(inchi, 'r') || molecule.atoms.size() < 2) return;
  std::vector<int> metals;
  for (int atom = 0; atom < std::ssize(molecule.atoms); ++atom) {
    const int element = molecule.atoms[atom].element;
    if (molecule::is_metal(element) && !molecule::in_s_block(element)) metals.push_back(atom);
  }
  warn_at(molecule, kind::kGuessedBonds,
          "an InChI cuts all bonds to a metal, so {} has none; give a SMILES, or an InChI with a "
          "reconnected layer",
          metals);
}

Molecule parse_inchi(const std::string& inchi, double timeout, Toolkit toolkit) {
  constexpr int kMostAtoms = 1023;  // of the library, hydrogens apart
  const auto layers = words(inchi, "/");
  if (layers.size() < 2 || inchi.ends_with('/')) throw InputError("this InChI is cut short");
  if (first_atoms(layers[1], kMostAtoms).back() > kMostAtoms)
    throw LimitError(
        fmt::format("an InChI may have at most {} atoms besides its hydrogens", kMostAtoms));
  Molecule molecule = toolkit->parse_inchi(inchi, timeout);
  validate(molecule);
  separate_charges(molecule);
  molecule = place_mobile_hydrogens(std::move(molecule), inchi);
  for (Bond& bond : molecule.bonds)
    bond.mark = BondMark::none;  // the parities hold for any tautomer
  group_relative_stereo(inchi, molecule);
  doubt_cut_metals(inchi, molecule);
  molecule::settle_valences(molecule);
  return molecule;
}

class InchiReader : public LineReader {
 public:
  InchiReader(Lines lines, double timeout) : LineReader(std::move(lines)), timeout_(timeout) {}

  bool next(Record& record) override {
    Line line;
    do {
      if (!next_filled(line)) return false;
    } while (line.text.starts_with('#') || line.text.starts_with("AuxInfo="));
    record.line = line.number;
    const std::string_view text = line.text;
    const std::size_t start = text.find("InChI=");
    if (start == std::string_view::npos) {
      record.fail(InputError("no \"InChI=\" on this line", line.number));
      return true;
    }
    record.text = words(text.substr(start), " \t\"")[0];
    record.name = trim(text.substr(start + record.text.size()));
    if (record.name.empty()) record.name = trim(text.substr(0, start));
    record.set_parser([timeout = timeout_](const Record& own, Toolkit toolkit) {
      return parse_inchi(own.text, timeout, toolkit);
    });
    return true;
  }

 private:
  double timeout_;
};

}  // namespace

std::unique_ptr<Reader> read_inchis(Lines lines, const InputOptions& options) {
  return std::make_unique<InchiReader>(std::move(lines), options.timeout);
}

Molecule place_mobile_hydrogens(Molecule molecule, std::string_view inchi) {
  const auto layers = words(inchi, "/");
  const auto layer = [&](char letter) { return layer_of(inchi, letter); };
  const bool fixed = layer('f').has_value();
  molecule.provenance.emplace_back(
      fixed ? "hydrogens: those of the InChI's fixed layer"
            : "hydrogens: those of the InChI, the mobile ones as amides and amines");
  if (layers.size() < 2 || fixed) return molecule;
  const int atoms = static_cast<int>(molecule.atoms.size());
  const auto mobile = [&](int atom) {
    return atom >= 0 && molecule::outer_electrons(molecule.atoms[atom].element) >= 5;
  };
  Placement placement(molecule);
  std::vector<int> open;
  bool lost = false;
  for (const Group& group :
       groups_in(layer('h').value_or(""), first_atoms(layers[1], atoms), atoms)) {
    if (!std::ranges::all_of(group, mobile)) {
      lost = true;
      continue;
    }
    placement.improve(group);
    if (placement.has_choice(group)) open.insert(open.end(), group.begin(), group.end());
  }
  const std::string remedy = "; give a SMILES, or an InChI with a fixed-H layer";
  const auto doubt = [&](const char* text) { warn(molecule, kind::kOpenTautomer, text + remedy); };
  warn_at(molecule, kind::kOpenTautomer,
          "the InChI leaves the tautomer open: a hydrogen may move among {}" + remedy, open);
  if (lost) doubt("the InChI's mobile hydrogens could not be placed, so the tautomer is arbitrary");
  if (const auto protons = layer('p');
      protons && has_choice_of_ions(molecule, protons->starts_with('+'))) {
    doubt("the InChI does not say which site has gained or lost a hydrogen ion");
  }
  return molecule;
}

}  // namespace wlsym::formats
