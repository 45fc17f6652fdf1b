#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "perceive/stereo/elements.hpp"
#include "wl/group/proof.hpp"
#include "wl/group/stabilizer.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::perceive {

/// What a symmetry must do with a stereo unit.
struct Demand {
  enum Kind {
    none,
    any,     ///< take it to another such unit, in whichever state
    lie,     ///< take it, in `state`, to a unit that lies as its image does
    pinned,  ///< leave it in place, whichever way it lies
    place,   ///< leave it in place, but maybe in another state
  };

  Kind kind = none;
  int state = 0;
};

/// Finds the stereo group inside the group of the constitution, without a further search.
///
/// Each state of each element is a point. A generator of the constitution permutes those, and so
/// does the mirror. The stereo group is the stabilizer of the states that the elements are in. A
/// binary element with twin tips, such as a CH2, constrains nothing: a swap of the twins mends it.
///
/// Each step gives nothing for what it cannot settle, and Framing then does.
class StateAction {
 public:
  /// `plain` is the constitution with its whole group. Both must outlive the result. Nothing if the
  /// group is large, or does not take elements to elements.
  static std::optional<StateAction> of(const wl::Solved& plain,
                                       const std::vector<StereoUnit>& units);

  struct Subgroup {
    wl::Solved solved;  ///< on the graph of the constitution
    bool chiral;        ///< with Stereo::achiral: it has chiral elements, and no mirror
    std::vector<std::vector<int>> motions{};  ///< for lies_within()
  };
  /// The symmetries that meet the demand on each unit. With `loose_rotors` as in Model.
  [[nodiscard]] std::optional<Subgroup> subgroup(std::span<const Demand> demands, Stereo mode,
                                                 bool loose_rotors) const;

  /// Whether a subgroup that subgroup() gave also lets every unit lie in its demanded state.
  [[nodiscard]] bool lies_within(const Subgroup& known, std::span<const Demand> demands) const;

  /// Generators of those symmetries, without mirrors, by what they do to the states of the units
  /// that only keep their place. Those are numbered through, unit by unit.
  [[nodiscard]] std::optional<std::vector<wl::Permutation>> on_states(
      std::span<const Demand> demands) const;

  /// Generators by what they do to the states of each element of the units that may lie in any way.
  /// Those are numbered through, element by element, after two points that a mirror swaps.
  [[nodiscard]] std::optional<std::vector<wl::Permutation>> on_elements(
      std::span<const Demand> demands, Stereo mode) const;

  /// The order of the part of any such subgroup that moves nothing but `tips`. No polyhedron may
  /// bear two of them.
  [[nodiscard]] Natural order_on(const std::vector<int>& tips, Stereo mode) const;

 private:
  /// The image of each vertex, and after them of each point.
  using Motion = std::vector<int>;

  struct Element {
    const StereoElement* own;
    const StereoUnit* unit;
    int first_point = 0;
    int swap_count = 0;
    std::array<std::array<int, 2>, 3> swaps{};  ///< of twin tips; they generate all their swaps

    /// Whether it has three twins and one more ligand.
    [[nodiscard]] bool is_rotor() const;
  };

  StateAction(const wl::Solved& plain, const std::vector<StereoUnit>& units)
      : plain_(&plain), units_(&units) {}
  [[nodiscard]] bool are_twins(int a, int b) const;
  void find_twins(Element& element) const;
  [[nodiscard]] bool add_motions();
  [[nodiscard]] static bool add_images(const Element& from, const Element& to, Motion& motion);
  [[nodiscard]] bool add_mirror();
  [[nodiscard]] std::vector<int> colors_for(std::span<const Demand> demands) const;
  [[nodiscard]] std::span<const Element> twinless() const { return {elements_.data(), twinless_}; }
  [[nodiscard]] std::span<const Element> twinned() const {
    return std::span(elements_).subspan(twinless_);
  }

  const wl::Solved* plain_;
  const std::vector<StereoUnit>* units_;
  std::vector<Element> elements_;  // those without twins first, and by their orbits
  std::size_t twinless_ = 0;
  int size_ = 0;  // of a motion; its last two points are the two hands, which the mirror swaps
  std::vector<Motion> motions_;  // the generators, but for those that only swap an element's twins
  Motion mirror_;
};

}  // namespace wlsym::perceive
