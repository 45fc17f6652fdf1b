#include "perceive/stereo/action.hpp"

#include <algorithm>
#include <utility>

#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

// Motions are written out for all points. Past so many images, as in a protein, frames are quicker.
constexpr std::size_t kMostImages = 1 << 17;

/// For a binary element with these `ligands`: +1 if it lies as `to` does, -1 if as its inverse, and
/// 0 if it is another. With `turned`, its first end is the second of `to`.
int sign_onto(const Ligands& ligands, bool turned, const StereoElement& to) {
  if (to.ends[0] == to.ends[1]) return parity(ligands, to.ligands);
  // A rotation exchanges the two ends, so only the order on each counts.
  int sign = 1;
  for (const int place : {0, 2}) {
    const int there = turned ? 2 - place : place;
    const std::array own{ligands[place], ligands[place + 1]};
    const std::array other{to.ligands[there], to.ligands[there + 1]};
    sign *= own == other ? 1 : own == std::array{other[1], other[0]} ? -1 : 0;
  }
  return sign;
}

/// The state of a polyhedron in which its ligands lie so, or -1.
int state_with(const StereoUnit& unit, const Ligands& ligands) {
  const auto found =
      std::ranges::find(unit.states, least_rotation(unit.elements[0].shape, ligands));
  return found == unit.states.end() ? -1 : static_cast<int>(found - unit.states.begin());
}

/// The product of two swaps, which may share their first point.
wl::Permutation product_of(std::array<int, 2> a, std::array<int, 2> b) {
  if (a[0] == b[0]) return {{a[0], a[1]}, {a[1], b[1]}, {b[1], a[0]}};
  return {{a[0], a[1]}, {a[1], a[0]}, {b[0], b[1]}, {b[1], b[0]}};
}

/// The color of a state that its unit holds in place. Those below are of states that may move.
int held_color(std::size_t unit, int state) {
  return static_cast<int>(unit + 1) * kMostStates + state;
}

}  // namespace

bool StateAction::Element::is_rotor() const {
  return own->shape == Shape::tetrahedron && swap_count == 2 && swaps[0][0] == swaps[1][0] &&
         std::count(own->ligands.begin(), own->ligands.begin() + 4, kLonePair) == 0;
}

bool StateAction::are_twins(int a, int b) const {
  const wl::ColoredGraph& graph = plain_->graph;
  return a != kLonePair && b != kLonePair && plain_->orbits[a] == plain_->orbits[b] &&
         graph.arcs(a).size() == 1 && graph.arcs(a)[0].to == graph.arcs(b)[0].to;
}

void StateAction::find_twins(Element& element) const {
  const Ligands& ligands = element.own->ligands;
  for (int second = 1; second < 4; ++second) {
    for (int first = 0; first < second; ++first) {
      if (!are_twins(ligands[first], ligands[second])) continue;
      element.swaps[element.swap_count++] = {ligands[first], ligands[second]};
      break;
    }
  }
}

std::optional<StateAction> StateAction::of(const wl::Solved& plain,
                                           const std::vector<StereoUnit>& units) {
  StateAction action(plain, units);
  std::vector<Element>& elements = action.elements_;
  elements.reserve(units.size());
  for (const StereoUnit& unit : units) {
    for (const StereoElement& own : unit.elements) {
      Element& element = elements.emplace_back(Element{&own, &unit});
      if (unit.states.empty()) action.find_twins(element);
      if (element.swap_count > 0 && unit.elements.size() > 1) return std::nullopt;
    }
  }
  const auto lacks_twins = [](const Element& element) { return element.swap_count == 0; };
  const auto end = std::partition(elements.begin(), elements.end(), lacks_twins);
  action.twinless_ = end - elements.begin();
  std::ranges::sort(elements.begin(), end, {}, [&](const Element& element) {
    return std::min(plain.orbits[element.own->ends[0]], plain.orbits[element.own->ends[1]]);
  });
  action.size_ = plain.graph.size();
  for (Element& element : elements)
    element.first_point = std::exchange(action.size_, action.size_ + element.unit->state_count());
  action.size_ += 2;
  if (!action.add_mirror() || !action.add_motions()) return std::nullopt;
  return action;
}

/// False if a state's mirror image is not among the states.
bool StateAction::add_mirror() {
  Motion& motion = mirror_ = wl::identity(size_);
  std::swap(motion[size_ - 2], motion[size_ - 1]);
  for (const Element& element : elements_) {
    const Solid& shape = solid(element.own->shape);
    if (!shape.chiral) continue;
    if (element.unit->states.empty())
      std::swap(motion[element.first_point], motion[element.first_point + 1]);
    for (int point = element.first_point; const Ligands& state : element.unit->states) {
      const auto reflection = std::ranges::find(shape.motions, false, &Solid::Motion::proper);
      const int image = state_with(*element.unit, moved(state, reflection->places));
      if (image < 0) return false;
      motion[point++] = element.first_point + image;
    }
  }
  return true;
}

/// Completes a motion of the vertices for the states of `from`. False unless it takes that to `to`.
bool StateAction::add_images(const Element& from, const Element& to, Motion& motion) {
  const std::array ends{motion[from.own->ends[0]], motion[from.own->ends[1]]};
  const bool turned = ends != to.own->ends;
  if (from.own->shape != to.own->shape || from.unit->state_count() != to.unit->state_count() ||
      (turned && std::array{ends[1], ends[0]} != to.own->ends))
    return false;
  const auto image_of = [&](Ligands ligands) {
    for (int& ligand : ligands) ligand = ligand == kLonePair ? ligand : motion[ligand];
    return ligands;
  };
  const Ligands ligands = image_of(from.own->ligands);
  if (&from == &to && !turned && ligands == from.own->ligands) return true;
  if (from.unit->states.empty()) {
    const int sign = sign_onto(ligands, turned, *to.own);
    motion[from.first_point] = to.first_point + (sign < 0 ? 1 : 0);
    motion[from.first_point + 1] = to.first_point + (sign < 0 ? 0 : 1);
    return sign != 0;
  }
  for (int point = from.first_point; const Ligands& state : from.unit->states) {
    const int image = state_with(*to.unit, image_of(state));
    if (image < 0) return false;
    motion[point++] = to.first_point + image;
  }
  return true;
}

bool StateAction::add_motions() {
  constexpr int kNone = -1;
  constexpr int kSeveral = -2;
  // For an atom, the element that ends there, and for a twin, the element that it mends.
  std::vector<int> owner(plain_->graph.size(), kNone);
  for (int index = 0; const Element& element : elements_) {
    for (const int atom : element.own->ends)
      owner[atom] = owner[atom] == kNone || owner[atom] == index ? index : kSeveral;
    ++index;
  }
  for (const Element& element : twinned()) {
    const auto [one, other] = element.own->ends;
    // A swap of its twins would disturb the other element there.
    if (owner[one] == kSeveral || owner[other] == kSeveral) return false;
    for (const auto [a, b] : std::span(element.swaps).first(element.swap_count))
      owner[a] = owner[b] = owner[one];
  }

  const auto stays_among_twins = [&](wl::Move move) {
    return owner[move.from] >= 0 && are_twins(move.from, move.to);
  };
  for (const wl::Permutation& generator : plain_->group.generators) {
    if (std::ranges::all_of(generator, stays_among_twins)) continue;
    Motion& motion = motions_.emplace_back(wl::images(generator, size_));
    if (motions_.size() * motion.size() > kMostImages) return false;
    for (const Element& from : elements_) {
      const int first = std::max(owner[motion[from.own->ends[0]]], 0);
      const auto is_image = [&](const Element& to) { return add_images(from, to, motion); };
      if (std::none_of(elements_.begin() + first, elements_.end(), is_image)) return false;
    }
  }
  return true;
}

/// For the points of the elements without twins.
std::vector<int> StateAction::colors_for(std::span<const Demand> demands) const {
  std::vector<int> colors;
  colors.reserve(size_);
  for (const Element& element : twinless()) {
    const std::size_t unit = element.unit - units_->data();
    const Demand demand = demands[unit];
    for (int state = 0; state < element.unit->state_count(); ++state) {
      const bool chosen = demand.kind == Demand::lie && state == demand.state;
      colors.push_back(demand.kind >= Demand::pinned          ? held_color(unit, state)
                       : chosen || demand.kind == Demand::any ? demand.kind
                                                              : Demand::none);
    }
  }
  return colors;
}

std::optional<StateAction::Subgroup> StateAction::subgroup(std::span<const Demand> demands,
                                                           Stereo mode, bool loose_rotors) const {
  const int n = plain_->graph.size();
  const auto is_loose = [&](const Element& element) { return loose_rotors && element.is_rotor(); };
  const auto has_hand = [&](const Element& element) {
    return element.own->chiral() && !is_loose(element);
  };
  // Most chiral molecules have a center that nothing but the mirror inverts.
  const auto bars_mirror = [&](const Element& element) {
    return element.own->chiral() && element.unit->states.empty() &&
           std::ranges::all_of(motions_, [&](const Motion& motion) {
             return motion[element.first_point] == element.first_point;
           });
  };
  bool chiral = mode == Stereo::achiral && std::ranges::any_of(elements_, has_hand);
  const bool mirrors = chiral && std::ranges::none_of(twinless(), bars_mirror);
  wl::SmallGroup kept{motions_};
  if (mirrors) kept.generators.push_back(mirror_);
  if (!wl::narrow(kept, n, colors_for(demands))) return std::nullopt;

  std::vector<wl::Permutation> generators;
  generators.reserve(kept.generators.size() + 2 * twinned().size());
  for (Motion& motion : kept.generators) {
    chiral &= motion.back() == size_ - 1;
    for (const Element& element : twinned()) {
      const bool inverted = (motion[element.first_point] - element.first_point) % 2 != 0;
      if (inverted && !is_loose(element))
        std::swap(motion[element.swaps[0][0]], motion[element.swaps[0][1]]);
    }
    generators.push_back(wl::moves_of(std::span(motion).first(n)));
    if (generators.back().empty()) generators.pop_back();
  }
  // Of the swaps of an element's twins, the even ones stay.
  unsigned long halvings = 0;
  for (const Element& element : twinned()) {
    const auto [a, b] = element.swaps[0];
    for (int other = 1; other < element.swap_count; ++other)
      generators.push_back(product_of(element.swaps[0], element.swaps[other]));
    if (is_loose(element)) generators.push_back({{a, b}, {b, a}});
    halvings += is_loose(element) ? 0 : 1;
  }
  wl::Search group{std::move(generators), plain_->group.size >> halvings};
  if (mirrors) group.size *= 2;
  group.size /= kept.index;
  return Subgroup{{plain_->graph, std::move(group)}, chiral, std::move(kept.generators)};
}

bool StateAction::lies_within(const Subgroup& known, std::span<const Demand> demands) const {
  return std::ranges::all_of(known.motions, [&](const Motion& motion) {
    return std::ranges::all_of(twinless(), [&](const Element& element) {
      const int image = motion[element.first_point + demands[element.unit - units_->data()].state];
      const Element& there = *std::ranges::prev(
          std::ranges::upper_bound(twinless(), image, {}, &Element::first_point));
      return image - there.first_point == demands[there.unit - units_->data()].state;
    });
  });
}

std::optional<std::vector<wl::Permutation>> StateAction::on_states(
    std::span<const Demand> demands) const {
  // The states of a unit that only keeps its place are named in the order in which they come.
  std::vector<int> first_states(demands.size() + 1);
  for (std::size_t unit = 0; unit < demands.size(); ++unit) {
    const int count = demands[unit].kind == Demand::place ? (*units_)[unit].state_count() : 0;
    first_states[unit + 1] = first_states[unit] + count;
  }
  std::vector<int> names(first_states.back());
  std::vector<int> named(demands.size());
  const auto normalize = [&](std::span<int> colors) {
    std::ranges::fill(names, -1);
    std::ranges::fill(named, 0);
    for (int& color : colors) {
      const int unit = color / kMostStates - 1;
      if (unit < 0 || demands[unit].kind != Demand::place) continue;
      int& name = names[first_states[unit] + color % kMostStates];
      if (name < 0) name = named[unit]++;
      color = held_color(unit, name);
    }
  };
  const int n = plain_->graph.size();
  const std::vector<int> colors = colors_for(demands);
  wl::SmallGroup kept{motions_};
  if (!wl::narrow(kept, n, colors, std::ref(normalize))) return std::nullopt;

  std::vector<wl::Permutation> found;
  for (const Motion& motion : kept.generators) {
    Motion images = wl::identity(names.size());
    for (int point = 0; point < std::ssize(colors); ++point) {
      const int unit = colors[point] / kMostStates - 1;
      if (unit < 0 || demands[unit].kind != Demand::place) continue;
      images[first_states[unit] + colors[point] % kMostStates] =
          first_states[unit] + colors[motion[n + point] - n] % kMostStates;
    }
    found.push_back(wl::moves_of(images));
  }
  return found;
}

std::optional<std::vector<wl::Permutation>> StateAction::on_elements(
    std::span<const Demand> demands, Stereo mode) const {
  std::vector<Element> chosen;
  std::ranges::copy_if(elements_, std::back_inserter(chosen), [&](const Element& element) {
    return demands[element.unit - units_->data()].kind == Demand::any;
  });
  std::ranges::sort(chosen, {}, [](const Element& each) { return std::pair(each.unit, each.own); });
  std::vector<int> points{size_ - 2, size_ - 1};
  std::vector<int> places(size_);
  places.back() = 1;
  for (const Element& element : chosen) {
    if (element.swap_count > 0) return std::nullopt;
    for (int state = 0; state < element.unit->state_count(); ++state) {
      places[element.first_point + state] = static_cast<int>(points.size());
      points.push_back(element.first_point + state);
    }
  }
  wl::SmallGroup kept{motions_};
  if (mode == Stereo::achiral) kept.generators.push_back(mirror_);
  if (!wl::narrow(kept, plain_->graph.size(), colors_for(demands))) return std::nullopt;
  std::vector<wl::Permutation> found;
  for (const Motion& motion : kept.generators) {
    Motion images = points;
    for (int& point : images) point = places[motion[point]];
    found.push_back(wl::moves_of(images));
  }
  return found;
}

Natural StateAction::order_on(const std::vector<int>& tips, Stereo mode) const {
  const wl::ColoredGraph& graph = plain_->graph;
  std::vector<char> is_tip(graph.size());
  Natural order = 1;
  for (const int tip : tips) {
    is_tip[tip] = 1;
    unsigned long twins = 0;  // so far
    for (const wl::Arc& arc : graph.arcs(graph.arcs(tip)[0].to))
      twins += plain_->orbits[arc.to] == plain_->orbits[tip] ? is_tip[arc.to] : 0;
    if (twins > 1) order *= twins;
  }
  // Each element that they could invert halves that. If they can invert all the chiral ones, they
  // also make a mirror.
  unsigned long halvings = 0;
  bool inverts_some = false;
  bool inverts_all = true;
  for (const Element& element : elements_) {
    const Ligands& ligands = element.own->ligands;
    bool inverts = false;
    for (int second = 1; second < 4 && element.swap_count > 0; ++second) {
      for (const int a : std::span(ligands).first(second))
        inverts |= are_twins(a, ligands[second]) && is_tip[a] != 0 && is_tip[ligands[second]] != 0;
    }
    halvings += inverts ? 1 : 0;
    if (!element.own->chiral()) continue;
    inverts_some |= inverts;
    inverts_all &= inverts;
  }
  return order >> (halvings - (mode == Stereo::achiral && inverts_some && inverts_all ? 1 : 0));
}

}  // namespace wlsym::perceive
