#include "picture/lettering.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <optional>
#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "picture/svg.hpp"

namespace wlsym::picture {
namespace {

constexpr double kSize = 16;
constexpr double kHalfHeight = 0.37 * kSize;

/// Close to that of Helvetica and its kin.
double width_of(std::string_view markup) {
  double width = 0;
  for (const char c : markup) {
    const std::string_view one(&c, 1);
    width += contains("Iilrtf", one)                     ? 0.3
             : contains("MWm", one)                      ? 0.9
             : contains("FLTZ", one)                     ? 0.62
             : contains("ABEKPSVXY", one)                ? 0.68
             : c >= 'A' && c <= 'Z'                      ? 0.76
             : c >= 'a' || c == '*'                      ? 0.56
             : contains("_^", one) || (c & 0xc0) == 0x80 ? 0
                                                         : 0.42;
  }
  return width * kSize;
}

/// Where the hydrogens go: right or left if there is room, and else above or below.
Vec side_for_hydrogens(int element, const std::vector<Vec>& ways) {
  if (ways.empty()) return {molecule::outer_electrons(element) >= 6 ? -1.0 : 1.0, 0};
  Vec best;
  double least = 0;
  for (const Vec side : {Vec{1, 0}, Vec{-1, 0}, Vec{0, -1}, Vec{0, 1}}) {
    double nearest = -1;
    for (const Vec way : ways) nearest = std::max(nearest, way.dot(side));
    const double cost = std::max(nearest, 0.05) + (side.x == 0 ? 0.5 : 0);
    if (side.x == 1 || cost < least - 1e-3) std::tie(best, least) = std::pair(side, cost);
  }
  return best;
}

/// A place for the charge above or below the symbol, if a bond runs through its usual one.
std::optional<Vec> displaced_charge(const std::vector<Vec>& ways, Vec hydrogens) {
  const auto crowding = [&](Vec place) {
    double nearest = hydrogens.dot(place);
    for (const Vec way : ways) nearest = std::max(nearest, way.dot(place));
    return nearest;
  };
  const Vec usual{0.92, -0.39};
  const Vec best =
      std::ranges::min({Vec{0.45, -0.89}, Vec{0, -1}, Vec{-0.6, -0.8}, Vec{0, 1}}, {}, crowding);
  if (hydrogens.x > 0 || crowding(usual) < 0.9 || crowding(best) > 0.85) return std::nullopt;
  return best * (0.8 * kSize);
}

std::string charge_markup(int charge) {
  if (charge == 0) return "";
  return fmt::format("^{}{}", std::abs(charge) > 1 ? std::to_string(std::abs(charge)) : "",
                     charge > 0 ? "+" : "−");
}

void add_dot(Lettering& lettering, Vec at) {
  lettering.svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="1.7"/>)", at.x, at.y);
  lettering.whole.add(Box::around(at, {2, 2}));
}

}  // namespace

Lettering letter(const molecule::Topology& topology, int atom, int hydrogens,
                 const std::vector<Vec>& ways, bool spelled, int dots) {
  const Atom& self = topology.molecule().atoms[atom];
  const bool cumulated = ways.size() == 2 && topology.count(atom, BondOrder::two) == 2;
  Lettering lettering;
  if (self.element == molecule::kCarbon && self.isotope == 0 && self.charge == 0 && !ways.empty() &&
      !spelled && !cumulated && dots == 0)
    return lettering;

  const std::string symbol = molecule::atom_symbol({.element = self.element, .label = self.label});
  const std::string isotope = self.isotope > 0 ? fmt::format("^{}", self.isotope) : "";
  const std::string tail = hydrogens == 0   ? ""
                           : hydrogens == 1 ? "H"
                                            : fmt::format("H_{}", hydrogens);
  const Vec side = hydrogens == 0 ? Vec{1, 0} : side_for_hydrogens(self.element, ways);
  const std::string before = (side.x < 0 ? tail : "") + isotope;
  const std::optional<Vec> charge_at =
      self.charge == 0 ? std::nullopt : displaced_charge(ways, hydrogens == 0 ? Vec{} : side);
  const std::string after =
      (side.x > 0 ? tail : "") + (charge_at ? "" : charge_markup(self.charge));
  const double half = width_of(symbol) / 2;
  lettering.symbol = Box::around({}, {half, kHalfHeight});
  lettering.whole = {
      {-half - width_of(before), -kHalfHeight - (self.charge != 0 || self.isotope > 0 ? 2.5 : 0)},
      {half + width_of(after), kHalfHeight + (hydrogens > 1 && side.x != 0 ? 3 : 0)}};
  // Each side is anchored at the symbol, so that a wider font grows outward.
  const auto write = [&](Vec at, const std::string& markup, const char* anchor) {
    if (!markup.empty()) lettering.svg += rich_text(at, markup, kSize, "#000", anchor);
  };
  if (after.empty() && before.empty()) {
    write({}, symbol, "middle");
  } else if (after.empty()) {
    write({half, 0}, before + symbol, "end");
  } else {
    write({-half, 0}, before, "end");
    write({-half, 0}, symbol + after, "start");
  }
  if (side.x == 0) {
    const Vec at{-width_of("H") / 2, side.y * 0.9 * kSize};
    write(at, tail, "start");
    lettering.whole.add({at - Vec{0, kHalfHeight},
                         at + Vec{width_of(tail), kHalfHeight + (hydrogens > 1 ? 3 : 0)}});
  }
  if (charge_at) {
    const std::string sign = charge_markup(self.charge).substr(1);
    lettering.svg += rich_text(*charge_at, sign, 0.72 * kSize, "#000", "middle");
    lettering.whole.add(Box::around(*charge_at, {width_of(sign) / 2, 3.5}));
  }
  const double right = lettering.whole.high.x + 3;
  for (int dot = 0; dot < dots; ++dot) {
    const auto [column, row] = std::div(dot, 2);
    add_dot(lettering, {right + 5 * column, (row - 0.5) * kHalfHeight});
  }
  return lettering;
}

}  // namespace wlsym::picture
