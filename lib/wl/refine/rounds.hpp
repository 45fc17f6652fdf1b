#pragma once

#include <cstdint>

#include "wl/refine/pair_colors.hpp"
#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"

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

/// Whether the graph is dense, has one kind of vertex and few of arcs, and is stable at depth 3 as
/// it stands, as a strongly regular graph is. Counts by products of bit matrices, and stops at the
/// first pair that differs, so it costs little where the answer is no.
bool is_stable_at_low_rank(const ColoredGraph& graph, const Deadline& deadline);

}  // namespace wlsym::wl
