#include <fmt/format.h>

#include "molecule/topology.hpp"
#include "picture/figure.hpp"
#include "picture/svg.hpp"
#include "wl/labels.hpp"

namespace wlsym::picture {
namespace {

/// From light yellow through green to dark blue, always getting darker, so it also works in gray.
std::string shade(double share) {
  constexpr std::array<std::array<double, 3>, 5> kStops{
      {{255, 250, 205}, {180, 226, 170}, {80, 185, 190}, {40, 115, 180}, {25, 40, 110}}};
  const double at = std::min(share * 4, 3.999);
  const auto low = static_cast<std::size_t>(at);
  const auto channel = [&](int c) {
    return static_cast<int>(std::lerp(kStops[low][c], kStops[low + 1][c], at - std::floor(at)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

/// Each pair class's place, from 0 to 1, when they are sorted by distance.
std::vector<double> shares_by_distance(const Molecule& molecule, const Equivalence& result) {
  const molecule::Topology topology(molecule);
  const std::size_t n = result.atoms.size();
  std::vector<std::pair<unsigned, wl::Color>> keys(result.pair_class_count);
  for (std::size_t row = 0; row < n; ++row) {
    const std::vector<int> distances = topology.distances(result.atoms[row]);
    for (std::size_t column = 0; column < n; ++column) {
      const wl::Color color = result.pair_matrix[row * n + column];
      keys[color] = {distances[result.atoms[column]], color};
    }
  }
  std::vector<double> shares;
  for (const int place : wl::sorted_labels(keys))
    shares.push_back(place / std::max(1.0, static_cast<double>(keys.size()) - 1));
  return shares;
}

}  // namespace

Figure heat_map(const Molecule& molecule, const Equivalence& result,
                const std::vector<molecule::ClassName>& names, const std::vector<int>& styles,
                int first_number) {
  const std::size_t n = result.atoms.size();
  const bool numbered = n <= 32;
  const double cell = n <= 10 ? 32 : numbered ? 24 : 14;
  const double side = cell * static_cast<double>(n);
  const Vec corner{46, 40};
  std::vector<std::size_t> order;  // rows of the matrix, class by class
  std::string axes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const double start = cell * static_cast<double>(order.size());
    const double length = cell * static_cast<double>(result.atom_classes[i].size());
    if (styles[i] >= 0) {
      const std::string fill = fmt::format(R"(rx="4" fill="{}")", tone(styles[i]).fill);
      axes += rectangle({corner.x + start + 1, 0}, {length - 2, 18}, fill) +
              rectangle({0, corner.y + start + 1}, {20, length - 2}, fill);
    }
    const double size = numbered ? 12 : 9;
    axes += text({corner.x + start + length / 2, 9}, names[i].name, size, kInk, "middle",
                 R"(font-weight="bold")") +
            text({10, corner.y + start + length / 2}, names[i].name, size, kInk, "middle",
                 R"(font-weight="bold")");
    if (i > 0) {
      constexpr std::string_view kRule = R"(stroke="#fff" stroke-width="2")";
      axes += line(corner + Vec{start, 0}, corner + Vec{start, side}, kRule) +
              line(corner + Vec{0, start}, corner + Vec{side, start}, kRule);
    }
    for (const int atom : result.atom_classes[i]) {
      const double middle = cell * (static_cast<double>(order.size()) + 0.5);
      const std::string number = std::to_string(atom + first_number);
      axes += text({corner.x + middle, corner.y - 9}, number, numbered ? 10 : 7, kMuted, "middle") +
              text({corner.x - 4, corner.y + middle}, number, numbered ? 10 : 7, kMuted, "end");
      order.push_back(std::ranges::lower_bound(result.atoms, atom) - result.atoms.begin());
    }
  }
  const std::vector<double> shares = shares_by_distance(molecule, result);
  std::string cells;
  for (std::size_t row = 0; row < n; ++row) {
    for (std::size_t column = 0; column < n; ++column) {
      const wl::Color color = result.pair_matrix[order[row] * n + order[column]];
      const Vec at = corner + Vec{static_cast<double>(column), static_cast<double>(row)} * cell;
      cells += rectangle(at, {cell, cell}, fmt::format(R"(fill="{}")", shade(shares[color])));
      if (!numbered && result.pair_class_count > 100) continue;
      cells +=
          text(at + Vec{cell, cell} * 0.5, std::to_string(color), 0.4 * cell + (numbered ? 0 : 2),
               shares[color] > 0.62 ? "#fff" : kInk, "middle");
    }
  }
  return {cells + axes, corner + Vec{side, side}};
}

}  // namespace wlsym::picture
