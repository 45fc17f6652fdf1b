#pragma once

#include <GraphMol/ROMol.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

#include "toolkit/apart.hpp"
#include "wlsym/error.hpp"

/// A call into RDKit cannot be stopped, but a process can. So a call that may be long gets one.
namespace wlsym::toolkit {

/// RDKit's layout is cubic in the atoms, and its ring perception steeper still in the rings. Up to
/// here they take hundredths of a second, and mostly less than it takes to start a process.
inline bool is_quick_work(const RDKit::ROMol& molecule) {
  constexpr unsigned kAtoms = 200;
  constexpr unsigned kRings = 20;
  return molecule.getNumAtoms() <= kAtoms &&
         molecule.getNumBonds() < molecule.getNumAtoms() + kRings;
}

/// The at most `count` items that `work` gives. Unless it is `quick`, what else it changes is lost.
/// Throws TimeoutError.
template <typename Item>
std::vector<Item> stoppable(bool quick, std::size_t count, const Deadline& deadline,
                            const std::function<std::vector<Item>()>& work) {
  static_assert(std::is_trivially_copyable_v<Item>);
  deadline.check();
  if (quick || count == 0) return work();
  // The items follow their number, which is aligned for any of them.
  struct alignas(std::max_align_t) Header {
    std::size_t size;
  };
  const auto items_after = [](Header* header) {
    return static_cast<Item*>(static_cast<void*>(header + 1));
  };
  Apart child(sizeof(Header) + count * sizeof(Item), [&](void* memory) {
    const std::vector<Item> items = work();
    static_cast<Header*>(memory)->size = items.size();
    std::ranges::copy(items, items_after(static_cast<Header*>(memory)));
  });
  auto* const header = static_cast<Header*>(child.memory());
  if (!child.run(deadline)) throw Error("RDKit has failed on this molecule");
  return {items_after(header), items_after(header) + header->size};
}

}  // namespace wlsym::toolkit
