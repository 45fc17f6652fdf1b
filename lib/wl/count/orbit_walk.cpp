#include "wl/count/orbit_walk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {

OrbitWalk::OrbitWalk(std::size_t points, const std::vector<Permutation>& generators, Kind kind,
                     const Deadline& deadline)
    : images_(points), kind_(kind), deadline_(deadline) {
  for (int index = 0; const Permutation& generator : generators) {
    for (const auto [from, to] : generator) images_[from].push_back({index, to});
    ++index;
  }
}

std::set<OrbitWalk::Points> OrbitWalk::orbit(const Points& start) const {
  std::set<Points> members{start};
  std::vector<const Points*> queue{&*members.begin()};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (next % 256 == 255) deadline_.check();
    const Points& member = *queue[next];
    std::map<int, Points> reached;  // by generator
    for (std::size_t place = 0; place < member.size(); ++place) {
      for (const auto [generator, point] : images_[member[place]])
        reached.try_emplace(generator, member).first->second[place] = point;
    }
    for (auto& [generator, image] : reached) {
      if (kind_ == sets) std::ranges::sort(image);
      if (const auto [at, fresh] = members.insert(std::move(image)); fresh) queue.push_back(&*at);
    }
    if (members.size() * start.size() > limits::kOrbitPoints) {
      throw LimitError(fmt::format(
          "{} places have more than {} equivalent ways to lie; the limit is {} places in all",
          start.size(), members.size(), limits::kOrbitPoints));
    }
  }
  return members;
}

OrbitWalk::Classes OrbitWalk::classes(const std::vector<Points>& items) const {
  std::map<Points, int> label_of;
  for (const Points& item : items) label_of.emplace(item, -1);
  Classes found;
  for (const Points& item : items) {
    const int& label = label_of.at(item);
    if (label < 0) {
      deadline_.check();
      const std::set<Points> members = orbit(item);
      for (const Points& member : members) {
        if (const auto known = label_of.find(member); known != label_of.end())
          known->second = static_cast<int>(found.sizes.size());
      }
      found.sizes.push_back(members.size());
    }
    found.labels.push_back(label);
  }
  return found;
}

}  // namespace wlsym::wl
