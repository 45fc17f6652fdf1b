#pragma once

#include <vector>

#include "wlsym/stabilize.hpp"

namespace wlsym::wl {

/// Morgan's extended valencies. A neighbor is a vertex joined by anything but background.
std::vector<int> morgan_cells(const ColoredGraph& graph, const Deadline& deadline);

/// Rücker's classes: pairs with equal entries in every power of the adjacency matrix.
Coloring matrix_powers(const ColoredGraph& graph, const Deadline& deadline);

/// What tests turn off to reach the slower paths. No setting changes a result.
struct Shortcuts {
  bool group = true;
  bool fixed_vertices = true;
  Color hash_mask = ~Color{0};
};

/// Stabilization of depth 3 or more.
Coloring weisfeiler_leman(const ColoredGraph& graph, int depth, const Deadline& deadline,
                          Shortcuts shortcuts = {});

/// The same, given any group of checked automorphisms. A larger group only saves time.
Coloring weisfeiler_leman(const ColoredGraph& graph, const Group& group, int depth,
                          const Deadline& deadline, Shortcuts shortcuts = {});

/// orbitals(), which saves a stabilization if `options` gave the cellular algebra as `known`.
Orbitals orbitals_given(const ColoredGraph& graph, const Options& options, const Coloring& known);

/// Whether these options give a cellular algebra.
bool is_coherent(const Options& options);

/// Throws LimitError if `options` are too costly for n vertices, and InputError if they are wrong.
void require_feasible(int n, const Options& options);

}  // namespace wlsym::wl
