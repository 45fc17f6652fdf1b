// Adds the stereo units nearest first, until the two atoms part. The last one is the cause.
#include <fmt/format.h>

#include <algorithm>

#include "jobs/why/why.hpp"
#include "perceive/stereo/framing.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

std::string describe(const Question& question, const StereoElement& element) {
  const auto [a, b] = element.ends;
  if (a != b) {
    const std::string_view name =
        element.shape == Shape::amide ? "slowly turning bond" : solid(element.shape).name;
    return fmt::format("the {} {}-{}", name, question.name(a), question.name(b));
  }
  if (element.shape != Shape::tetrahedron)
    return fmt::format("the {} at {}", solid(element.shape).name, question.name(a));
  return fmt::format("the {} {}",
                     question.perception.stereo()->has_unlike_ligands(element) ? "stereocenter"
                                                                               : "prochiral center",
                     question.name(a));
}

}  // namespace

Explanation stereo_difference(const Question& question) {
  const Perception& perception = question.perception;
  const StereoGraph& stereo = *perception.stereo();
  const int a = question.atoms[0];
  const std::vector<int> distances = question.topology().distances(a);
  const auto nearest = [&](std::size_t unit) {
    return std::ranges::min(stereo.units()[unit].elements, {}, [&](const StereoElement& element) {
      return static_cast<unsigned>(distances[element.ends[0]]);
    });
  };
  std::vector<int> order = wl::identity(stereo.units().size());
  // CH2 and CH3 are everywhere, and never the cause.
  std::ranges::stable_sort(order, {}, [&](int unit) {
    const StereoElement element = nearest(unit);
    const bool plain =
        element.shape == Shape::tetrahedron && question.topology().hydrogens(element.ends[0]) >= 2;
    return std::pair(!plain, static_cast<unsigned>(distances[element.ends[0]]));
  });
  // Like units come in together, or the mere lack of one would part the atoms.
  std::vector<std::array<int, 2>> kinds;
  for (const int unit : order) {
    const auto [one, other] = nearest(unit).ends;
    const auto [low, high] = std::minmax(stereo.constitution()[one], stereo.constitution()[other]);
    kinds.push_back({low, high});
  }
  const Classes<int> groups = wl::grouped(order, wl::in_order(wl::sorted_labels(kinds)));
  const auto undecided = [&](int unit) {
    return stereo.is_open(unit) &&
           (!perception.choice() || stereo.units()[unit].status == StereoUnit::labile);
  };
  const auto still_alike = [&](int count) {
    Framing framing(stereo, Stereo::achiral);
    for (const std::vector<int>& group : std::span(groups).first(count)) {
      for (const int unit : group)
        framing.add(unit, perception.choice() ? (*perception.choice())[unit] : 0, undecided(unit));
    }
    const Isomer isomer = std::move(framing).solve(wl::Labeling::any);
    return isomer.orbits[a] == isomer.orbits[question.atoms[1]];
  };
  const std::vector<int> counts = wl::identity(groups.size());
  const int last = groups[std::max<std::ptrdiff_t>(
      std::ranges::partition_point(counts, still_alike) - counts.begin() - 1, 0)][0];
  const StereoElement cause = nearest(last);
  Explanation found{question.atoms, false, {}, "stereo", {cause.ends[0]}};
  if (cause.ends[1] != cause.ends[0])
    found.witnesses = {std::ranges::min(cause.ends), std::ranges::max(cause.ends)};
  const bool only_some = undecided(last) && !stereo.is_rigid(last) &&
                         stereo.units()[last].status != StereoUnit::labile;
  found.text =
      fmt::format("{} are diastereotopic{}: they are connected alike, but {} tells them apart.",
                  question.both(), only_some ? " in some of the open stereoisomers" : "",
                  describe(question, cause));
  return found;
}

}  // namespace wlsym::jobs
