#include "jobs/nmr/reach.hpp"

#include "molecule/elements.hpp"

namespace wlsym::jobs {
namespace {

constexpr int kPara = 5;                // the longest coupling through π bonds
constexpr int kFluorineToFluorine = 4;  // which is mostly larger than the vicinal one

}  // namespace

bool is_exchangeable(const Topology& topology, int atom) {
  if (topology.element(atom) != kHydrogen || topology.degree(atom) != 1) return false;
  const int parent = topology.element(topology.links(atom)[0].atom);
  return parent == kNitrogen || parent == kOxygen || parent == kSulfur;
}

bool leaves_before_coupling(const Topology& topology, int atom) {
  if (!is_exchangeable(topology, atom)) return false;
  const int parent = topology.links(atom)[0].atom;
  const auto is_oxo = [&](Link tip) {
    return topology.degree(tip.atom) == 1 && outer_electrons(topology.element(tip.atom)) == 6;
  };
  const auto is_acyl = [&](Link link) {
    return std::ranges::any_of(topology.links(link.atom), is_oxo);
  };
  return topology.element(parent) != kNitrogen || topology.degree(parent) != 3 ||
         std::ranges::none_of(topology.links(parent), is_acyl);
}

void Reach::add(int atom, int bonds) {
  if (place_[atom] >= 0) {
    found_[place_[atom]].bonds = std::min(found_[place_[atom]].bonds, bonds);
    return;
  }
  place_[atom] = static_cast<int>(found_.size());
  found_.push_back({atom, bonds});
}

std::span<const Reach::Partner> Reach::partners(int atom) {
  // The like tips of one atom have the same partners, so the search starts at that.
  const bool is_tip = topology_.degree(atom) == 1 && limit_ > 1;
  const std::array start{is_tip ? topology_.links(atom)[0].atom : atom,
                         is_tip ? topology_.element(atom) : -1};
  if (std::exchange(last_, start) == start) return found_;
  for (const Partner each : found_) place_[each.atom] = -1;
  found_.clear();

  const int first_bonds = is_tip ? 1 : 0;
  const bool fluorine = form_ != nullptr && topology_.element(atom) == kFluorine;
  add(start[0], first_bonds);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < found_.size(); ++next) {
    const auto [from, bonds] = found_[next];
    if (bonds >= (fluorine ? kFluorineToFluorine : limit_)) break;
    for (const Link link : topology_.links(from)) {
      if (bonds < limit_ || topology_.element(link.atom) == kFluorine) add(link.atom, bonds + 1);
    }
  }
  if (form_ != nullptr) follow_pi_bonds(-1, start[0], first_bonds);
  return found_;
}

bool Reach::is_linear_carbon(int atom) const {
  return topology_.degree(atom) == 2 && topology_.element(atom) == kCarbon;
}

bool Reach::leaves_arene(int from, int to) const {
  const Scene& scene = form_->scene();
  const int bond = scene.topology.bond_between(from, to);
  return bond >= 0 && !scene.in_ring[bond] && (scene.aromatic(from) > 0 || scene.aromatic(to) > 0);
}

/// `atom` is reached from `from`, after so many bonds. A saturated atom lies on the way only beside
/// a triple bond, and no way leads out of an aromatic ring and then on.
void Reach::follow_pi_bonds(int from, int atom, int bonds) {
  const bool saturated = bonds > 0 && form_->topology().saturated(atom);
  if (saturated && from >= 0 && !is_linear_carbon(from)) return;
  if (bonds > 1 && leaves_arene(from, atom)) return;
  for (const Link link : topology_.links(atom)) {
    if (link.atom == from || (saturated && from < 0 && !is_linear_carbon(link.atom))) continue;
    if (bonds >= kVicinal) add(link.atom, bonds + 1);
    if (bonds + 1 < kPara && topology_.degree(link.atom) > 1 && !(saturated && from >= 0))
      follow_pi_bonds(atom, link.atom, bonds + 1);
  }
}

}  // namespace wlsym::jobs
