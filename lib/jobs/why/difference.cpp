// Looks outward from two atoms, shell by shell, for the first thing that a chemist could point at.
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "base/text.hpp"
#include "jobs/why/why.hpp"
#include "molecule/colors.hpp"
#include "molecule/names.hpp"
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

std::string in_words(std::size_t number) {
  constexpr std::array kWords{"no",   "one", "two",   "three", "four",
                              "five", "six", "seven", "eight", "nine"};
  return number < kWords.size() ? kWords[number] : std::to_string(number);
}

std::string bonds_away(int distance) {
  return distance == 1 ? "next to it" : in_words(distance) + " bonds away";
}

/// "an O" or "a C", as the letters are spoken.
std::string with_article(const std::string& noun) {
  return (contains("AEFHILMNORSX8aeio", noun.substr(0, 1)) ? "an " : "a ") + noun;
}

/// One way to describe an atom. Empty words mean that there is nothing to say.
struct Aspect {
  const char* kind;
  std::function<std::string(int atom)> words;
};

class Comparison {
 public:
  explicit Comparison(const Question& question)
      : question_(question),
        topology_(question.topology()),
        seen_(question.perception.form() != nullptr ? question.perception.form()->topology()
                                                    : topology_),
        graph_(question.perception.graph()),
        in_ring_(topology_.ring_bonds()) {
    for (const int side : {0, 1}) {
      distances_[side] = topology_.distances(question.atoms[side]);
      for (int atom = 0; atom < topology_.size(); ++atom) {
        const int distance = distances_[side][atom];
        if (distance < 0 || (distance > 0 && topology_.is_ordinary_hydrogen(atom))) continue;
        shells_.resize(std::max<std::size_t>(shells_.size(), distance + 1));
        shells_[distance][side].push_back(atom);
      }
    }
  }

  [[nodiscard]] Explanation run() const {
    // An unlike element a little further out says more than a hydrogen count that follows from it.
    const std::vector<Aspect> all = aspects();
    for (int distance = 0; distance < std::ssize(shells_); ++distance) {
      question_.perception.deadline().check();
      if (auto found = compare(all[0], distance)) return *found;
      if (auto found = distance > 0 ? compare(all[0], distance + 1) : std::nullopt) return *found;
      for (const Aspect& aspect : std::span(all).subspan(1)) {
        if (auto found = compare(aspect, distance)) return *found;
      }
    }
    return by_connections();
  }

 private:
  [[nodiscard]] int vertex(int atom) const { return question_.perception.map().vertex[atom]; }

  [[nodiscard]] std::vector<Aspect> aspects() const {
    const Molecule& molecule = topology_.molecule();
    const Bonds bonds = question_.perception.model().bonds.value();
    const bool as_drawn = bonds == Bonds::drawn || bonds == Bonds::aromatic;
    std::vector<Aspect> all{{"neighbor", [&molecule, bonds](int atom) {
                               Atom own = molecule.atoms[atom];
                               if (bonds == Bonds::none) own.isotope = 0;
                               return atom_symbol(own);
                             }}};
    if (bonds != Bonds::none || question_.perception.model().vertices == Vertices::all ||
        question_.perception.form() != nullptr)
      all.push_back({"neighbor", [this](int atom) {
                       return topology_.element(atom) == 1 ? "" : group_name(seen_, atom);
                     }});
    all.push_back({"ring", [this](int atom) { return ring_words(atom); }});
    if (as_drawn)
      all.push_back({"neighbor", [&molecule](int atom) {
                       return molecule.atoms[atom].charge == 0 ? "" : "charged atom";
                     }});
    if (bonds != Bonds::none)
      all.push_back({"neighbor", [this](int atom) { return bond_words(atom); }});
    if (!molecule.colors.empty())
      all.push_back({"neighbor", [&molecule](int atom) {
                       return color_of(molecule, atom) == 0 ? "" : "fixed or colored atom";
                     }});
    return all;
  }

  [[nodiscard]] std::string ring_words(int atom) const {
    constexpr int kLargest = 40;
    int smallest = 0;
    for (const Link link : topology_.links(atom)) {
      const int size = in_ring_[link.bond] ? topology_.smallest_ring(link.bond, kLargest) : 0;
      if (size > 0 && (smallest == 0 || size < smallest)) smallest = size;
    }
    return smallest == 0 ? "" : fmt::format("atom of a ring of {}", smallest);
  }

  /// Only where the model tells bonds apart.
  [[nodiscard]] std::string bond_words(int atom) const {
    for (const wl::Arc& arc : graph_.arcs(vertex(atom))) {
      if (arc.color == 2 || arc.color == 3)
        return arc.color == 2 ? "atom with a double bond" : "atom with a triple bond";
    }
    return "";
  }

  [[nodiscard]] std::optional<Explanation> compare(const Aspect& aspect, int distance) const {
    if (distance >= std::ssize(shells_)) return std::nullopt;
    std::map<std::string, std::array<std::vector<int>, 2>> by_words;
    for (const int side : {0, 1}) {
      for (const int atom : shells_[distance][side])
        by_words[aspect.words(atom)][side].push_back(atom);
    }
    std::erase_if(by_words, [](const auto& entry) {
      return entry.first.empty() || entry.second[0].size() == entry.second[1].size();
    });
    if (by_words.empty()) return std::nullopt;
    Explanation found{question_.atoms, false, {}, aspect.kind};
    const auto name = [&](int side) { return question_.name(question_.atoms[side]); };
    if (distance == 0) {
      const auto is = [&](int side) {
        const std::string words = aspect.words(question_.atoms[side]);
        return words.empty() ? "not" : with_article(words);
      };
      const int first = is(0) == "not" ? 1 : 0;
      if (found.kind != "ring") found.kind = "atom";
      found.witnesses = {std::ranges::min(question_.atoms), std::ranges::max(question_.atoms)};
      found.text = fmt::format("{} differ: {} is {}, and {} is {}.", question_.both(), name(first),
                               is(first), name(1 - first), is(1 - first));
      return found;
    }
    // What one lacks altogether is easiest to see, and a heteroatom more than a carbon.
    const auto& [words, sides] = *std::ranges::min_element(by_words, {}, [&](const auto& entry) {
      const auto& [more, fewer] = entry.second;
      return std::pair(topology_.element((more.empty() ? fewer : more)[0]) == 6,
                       std::min(more.size(), fewer.size()));
    });
    const int rich = sides[0].size() > sides[1].size() ? 0 : 1;
    found.witnesses = sides[rich];
    const std::size_t count = sides[rich].size();
    std::string things = count == 1 ? with_article(words) : in_words(count) + " " + words;
    if (const std::size_t at = things.find("atom"); count > 1 && at != std::string::npos)
      things.insert(at + 4, "s");
    found.text = fmt::format(
        "{} differ: {} has {} {} ({}), and {} has {}.", question_.both(), name(rich), things,
        bonds_away(distance), atom_ranges(question_.indices(sides[rich]), question_.first_number),
        name(1 - rich), sides[1 - rich].empty() ? "none" : in_words(sides[1 - rich].size()));
    return found;
  }

  /// The graph of all within `radius` of one of the two.
  [[nodiscard]] wl::ColoredGraph ball(int side, int radius) const {
    std::vector<int> place(graph_.size(), -1);
    std::vector<wl::VertexColor> colors;
    for (const int atom : question_.perception.map().atom) {
      const int distance = distances_[side][atom];
      if (distance < 0 || distance > radius) continue;
      place[vertex(atom)] = static_cast<int>(colors.size());
      colors.push_back(wl::mix(graph_.vertex_colors()[vertex(atom)], distance));
    }
    std::vector<wl::Edge> edges;
    wl::append_edges(graph_, 0, edges);
    for (wl::Edge& edge : edges)
      std::tie(edge.from, edge.to) = std::pair(place[edge.from], place[edge.to]);
    std::erase_if(edges, [](const wl::Edge& edge) { return edge.from < 0 || edge.to < 0; });
    return {std::move(colors), edges};
  }

  [[nodiscard]] Explanation by_connections() const {
    int radius = 0;
    while (radius + 1 < std::ssize(shells_) &&
           wl::isomorphism(ball(0, radius), ball(1, radius), question_.perception.deadline()))
      ++radius;
    const Molecule& molecule = topology_.molecule();
    if (radius == 0) {
      const bool by_color =
          color_of(molecule, question_.atoms[0]) != color_of(molecule, question_.atoms[1]);
      return {question_.atoms,
              false,
              {},
              "atom",
              {std::ranges::min(question_.atoms), std::ranges::max(question_.atoms)},
              question_.both() + (by_color ? " differ: they are fixed, or have different colors."
                                           : " differ in their charge, or in that of the "
                                             "conjugated system they belong to.")};
    }
    return {question_.atoms,
            false,
            {},
            "connection",
            shells_[radius][0],
            fmt::format("{} differ: they have like atoms at every distance, but those within {} "
                        "are joined or {} in another way.",
                        question_.both(), radius == 1 ? "one bond" : in_words(radius) + " bonds",
                        molecule.colors.empty() ? "charged" : "colored")};
  }

  const Question& question_;
  const Topology& topology_;
  const Topology& seen_;  // without the protons that hop
  const wl::ColoredGraph& graph_;
  std::vector<bool> in_ring_;
  std::array<std::vector<int>, 2> distances_;
  std::vector<std::array<std::vector<int>, 2>> shells_;
};

}  // namespace

Explanation nearest_difference(const Question& question) { return Comparison(question).run(); }

}  // namespace wlsym::jobs
