#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/write/text.hpp"
#include "jobs/classify/classify.hpp"

namespace wlsym::jobs {
namespace {

// The sets grow with the square of the atoms. These keep the text to a page or two.
constexpr std::size_t kMostSetsInARow = 24;
constexpr std::size_t kMostPartedKinds = 20;
constexpr std::size_t kMostMembers = 4;

/// Equivalent unordered pairs.
struct PairSet {
  std::size_t size = 0;
  std::vector<std::array<int, 2>> first_members{};

  [[nodiscard]] std::string members(std::string_view separator) const {
    return formats::joined(first_members, separator, [](const std::array<int, 2>& pair) {
      return fmt::format("{}-{}", pair[0] + 1, pair[1] + 1);
    });
  }
};

/// The sets that have one distance and the same two classes of atoms.
struct PairKind {
  unsigned distance;  ///< the highest for atoms that are not connected
  std::array<int, 2> classes;
  std::vector<wl::Color> sets;
};

std::string distance_text(unsigned distance) {
  return static_cast<int>(distance) < 0 ? "-" : std::to_string(distance);
}

/// Finds the sets that the text shows, but for those of folded hydrogens.
class PairSurvey {
 public:
  PairSurvey(const Classified& answer, const Topology& topology,
             const std::vector<ClassName>& names)
      : result_(answer.result), sizes_(result_.pair_class_count) {
    for (std::size_t place = 0; place < result_.atoms.size(); ++place) {
      if (names[result_.atom_labels[place]].role != ClassName::folded) places_.push_back(place);
    }
    for_each_pair([&](wl::Color color, std::size_t, std::size_t) { ++sizes_[color]; });
    // Every set has a pair that starts at the first atom of the lower of its two classes.
    std::vector<bool> seen(names.size());
    for (const std::size_t start : places_) {
      if (seen[result_.atom_labels[start]]) continue;
      seen[result_.atom_labels[start]] = true;
      answer.task.deadline.check();
      add_kinds_from(start, topology.distances(result_.atoms[start]));
    }
    for_each_pair([&](wl::Color color, std::size_t a, std::size_t b) {
      const auto set = sets.find(color);
      if (set != sets.end() && set->second.size++ < kMostMembers)
        set->second.first_members.push_back({result_.atoms[a], result_.atoms[b]});
    });
    std::ranges::stable_sort(parted, {}, &PairKind::distance);
  }

  struct Row {
    std::vector<wl::Color> first_sets;
    std::size_t count = 0;
  };
  std::map<unsigned, Row> by_distance;  ///< the sets of several pairs
  std::vector<PairKind> parted;         ///< the first kinds that have several sets
  std::size_t parted_count = 0;
  std::size_t lone_pairs = 0;
  std::map<wl::Color, PairSet> sets;  ///< those that are named above

 private:
  void for_each_pair(const auto& visit) const {
    for (auto a = places_.begin(); a != places_.end(); ++a) {
      for (auto b = a + 1; b != places_.end(); ++b) visit(unordered_color(result_, *a, *b), *a, *b);
    }
  }

  void add_kinds_from(std::size_t start, const std::vector<int>& distances) {
    const int own = result_.atom_labels[start];
    std::map<std::pair<int, unsigned>, std::vector<wl::Color>> kinds;
    for (const std::size_t end : places_) {
      if (end == start || result_.atom_labels[end] < own) continue;
      auto& colors = kinds[{result_.atom_labels[end], distances[result_.atoms[end]]}];
      const wl::Color color = unordered_color(result_, start, end);
      if (std::ranges::count(colors, color) == 0) colors.push_back(color);
    }
    for (const auto& [key, colors] : kinds) {
      const auto [other, distance] = key;
      for (const wl::Color color : colors) add_set(color, distance);
      if (colors.size() == 1 || parted_count++ >= kMostPartedKinds) continue;
      parted.push_back({distance, {own, other}, colors});
      for (const wl::Color color : colors) sets.try_emplace(color);
    }
  }

  void add_set(wl::Color color, unsigned distance) {
    if (sizes_[color] == 1) {
      ++lone_pairs;
    } else if (Row& row = by_distance[distance]; row.count++ < kMostSetsInARow) {
      row.first_sets.push_back(color);
      sets.try_emplace(color);
    }
  }

  const Equivalence& result_;
  std::vector<std::size_t> places_;
  std::vector<std::uint32_t> sizes_;
};

void append_parted(const PairSurvey& survey, const std::vector<ClassName>& names,
                   const Task& task) {
  formats::append_paragraph(
      task.text,
      "These pairs differ, though their atoms are alike and as far apart:", task.run.width);
  formats::TextTable table("rlrl", {"bonds apart", "classes", "size", "pairs"});
  for (const auto& [distance, classes, colors] : survey.parted) {
    for (const wl::Color color : colors) {
      const PairSet& set = survey.sets.at(color);
      const bool opens = color == colors[0];
      table.add({opens ? distance_text(distance) : "",
                 opens ? names[classes[0]].name + ", " + names[classes[1]].name : "",
                 std::to_string(set.size),
                 set.members(", ") + (set.size > kMostMembers ? ", ..." : "")});
    }
  }
  table.append_to(task.text);
  if (survey.parted_count > survey.parted.size())
    task.text +=
        fmt::format("  and {} more such cases\n", survey.parted_count - survey.parted.size());
}

}  // namespace

void append_pair_sets(const Classified& answer, const Topology& topology,
                      const std::vector<ClassName>& names) {
  const Task& task = answer.task;
  const PairSurvey survey(answer, topology, names);
  if (!survey.parted.empty()) append_parted(survey, names, task);
  formats::TextTable table("rl", {"bonds apart", "equivalent pairs"});
  for (const auto& [distance, row] : survey.by_distance) {
    std::string text = formats::joined(row.first_sets, ", ", [&](wl::Color color) {
      const PairSet& set = survey.sets.at(color);
      return set.members(" = ") +
             (set.size > kMostMembers ? fmt::format(" = ... ({} pairs)", set.size) : "");
    });
    if (row.count > row.first_sets.size())
      text += fmt::format(", and {} more sets", row.count - row.first_sets.size());
    table.add({distance_text(distance), text});
  }
  if (table.has_rows()) table.append_to(task.text);
  std::string rest =
      !table.has_rows()        ? "No two pairs of them are equivalent."
      : survey.lone_pairs == 0 ? ""
      : survey.lone_pairs == 1
          ? "The other pair is alone in its class."
          : fmt::format("The other {} pairs are each alone in their class.", survey.lone_pairs);
  if (table.has_rows() && survey.parted.empty())
    rest += " Pairs of like atoms that are as far apart are all equivalent.";
  if (!rest.empty()) formats::append_paragraph(task.text, rest, task.run.width);
}

void append_all_pairs(const Classified& answer, const Topology& topology,
                      const std::vector<ClassName>& names) {
  const Task& task = answer.task;
  const Equivalence& result = answer.result;
  const std::size_t n = result.atoms.size();
  std::vector<std::uint32_t> sizes(result.pair_class_count);
  for (const wl::Color color : result.pair_matrix) ++sizes[color];
  formats::TextTable table("lllrr", {"pair class", "example", "classes", "bonds apart", "size"});
  table.measure({pair_class_name(sizes.size()), fmt::format("{0}, {0}", topology.size()),
                 fmt::format("{0}', {0}", names.empty() ? "" : names.back().name), "",
                 std::to_string(n * n)});
  table.append_to(task.text);
  // A color's first pair comes in the order of the colors, on the diagonal and then off it.
  wl::Color next = 0;
  const auto offer = [&](std::size_t row, std::size_t column, int distance) {
    if (result.pair_matrix[row * n + column] != next) return;
    table.append_row(
        task.text,
        {pair_class_name(next),
         fmt::format("{}, {}", result.atoms[row] + 1, result.atoms[column] + 1),
         names[result.atom_labels[row]].name + ", " + names[result.atom_labels[column]].name,
         distance_text(distance), std::to_string(sizes[next])});
    ++next;
  };
  for (std::size_t row = 0; row < n; ++row) offer(row, row, 0);
  for (std::size_t row = 0; row < n; ++row) {
    const std::vector<int> distances = topology.distances(result.atoms[row]);
    for (std::size_t column = 0; column < n; ++column)
      offer(row, column, distances[result.atoms[column]]);
    task.drain();
  }
}

}  // namespace wlsym::jobs
