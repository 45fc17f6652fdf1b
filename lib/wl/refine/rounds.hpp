#pragma once

#include <cstdint>

#include "wl/refine/pair_colors.hpp"

/// Rounds of depth 3 and more. A hashed round is fast and may miss a split. An exact round misses
/// none, so when it splits nothing the coloring is stable. Neither ever splits wrongly.
namespace wlsym::wl {

struct Hashing {
  std::uint64_t salt;
  Color mask;
};

/// Random weights for the colors, and one matrix product.
bool hashed_round(PairColors& colors, Hashing hashing, const Deadline& deadline);

/// Whether exact_round() costs no more than two hashed ones.
bool exact_round_is_cheap(const PairColors& colors);

/// Needs each color to know its ends, as after split_by_ends().
bool exact_round(PairColors& colors, const Deadline& deadline);

bool hashed_deep_round(PairColors& colors, int depth, Hashing hashing, const Deadline& deadline);
bool exact_deep_round(PairColors& colors, int depth, const Deadline& deadline);

}  // namespace wlsym::wl
