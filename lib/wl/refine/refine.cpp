#include "wl/refine/refine.hpp"

#include <algorithm>

#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"

namespace wlsym::wl {
namespace {

void move_to(Partition& cells, int vertex, int position) {
  const int other = cells.order[position];
  std::swap(cells.order[position], cells.order[cells.position[vertex]]);
  std::swap(cells.position[vertex], cells.position[other]);
}

}  // namespace

Refiner::Refiner(const ColoredGraph& graph) : graph_(graph), scratch_(graph.size()) {
  const Arc* first = nullptr;
  for (int v = 0; v < graph.size() && one_color_; ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (first == nullptr) first = &arc;
      one_color_ &= arc.color == first->color && arc.back == first->color;
    }
  }
  queue_.reserve(graph.size());
  touched_cells_.reserve(16);
  targets_.reserve(64);
}

Partition Refiner::equitable() {
  const int n = graph_.size();
  const auto& colors = graph_.vertex_colors();
  Partition cells{identity(n), std::vector<int>(n), std::vector<int>(n), std::vector<int>(n)};
  std::ranges::sort(cells.order, [&](int a, int b) { return colors[a] < colors[b]; });
  for (int i = 0, cell = 0; i < n; ++i) {
    const int v = cells.order[i];
    if (i == 0 || colors[v] != colors[cells.order[i - 1]]) {
      cell = i;
      ++cells.count;
      enqueue(cell);
    }
    cells.position[v] = i;
    cells.cell[v] = cell;
    ++cells.size[cell];
  }
  refine(cells);
  return cells;
}

std::uint64_t Refiner::individualize(Partition& cells, int vertex) {
  trace_ = mix(0, cells.cell[vertex]);
  touch(cells, vertex);
  split_touched(cells);
  refine(cells);
  return trace_;
}

void Refiner::enqueue(int cell) {
  scratch_[cell].queued = true;
  queue_.push_back(cell);
}

void Refiner::refine(Partition& cells) {
  while (!queue_.empty()) {
    const int splitter = queue_.back();
    queue_.pop_back();
    scratch_[splitter].queued = false;
    if (cells.discrete()) continue;

    // Gathered first, because touching reorders the splitter itself.
    targets_.clear();
    for (int i = splitter; i < splitter + cells.size[splitter]; ++i) {
      for (const Arc& arc : graph_.arcs(cells.order[i])) {
        if (cells.size[cells.cell[arc.to]] > 1) targets_.emplace_back(both_colors(arc), arc.to);
      }
    }
    if (!one_color_) std::sort(targets_.begin(), targets_.end());
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      touch(cells, targets_[i].second);
      if (i + 1 == targets_.size() || targets_[i + 1].first != targets_[i].first) {
        split_touched(cells);
      }
    }
  }
}

/// Touched vertices collect at the end of their cell, so that the rest is never looked at.
void Refiner::touch(Partition& cells, int vertex) {
  if (scratch_[vertex].hits++ > 0) return;
  const int cell = cells.cell[vertex];
  if (scratch_[cell].touched++ == 0) touched_cells_.push_back(cell);
  move_to(cells, vertex, cell + cells.size[cell] - scratch_[cell].touched);
}

void Refiner::split_touched(Partition& cells) {
  if (touched_cells_.size() > 1) std::ranges::sort(touched_cells_);
  for (const int cell : touched_cells_) split(cells, cell);
  touched_cells_.clear();
}

void Refiner::split(Partition& cells, int cell) {
  const int end = cell + cells.size[cell];
  const int first_touched = end - std::exchange(scratch_[cell].touched, 0);
  const auto fewer_hits = [&](int a, int b) { return scratch_[a].hits < scratch_[b].hits; };
  const std::span<int> touched(cells.order.data() + first_touched, cells.order.data() + end);
  if (!std::ranges::is_sorted(touched, fewer_hits)) std::ranges::sort(touched, fewer_hits);

  int part = cell;
  int part_hits = first_touched == cell ? scratch_[touched[0]].hits : 0;
  for (int i = first_touched; i < end; ++i) {
    const int v = cells.order[i];
    const int hits = std::exchange(scratch_[v].hits, 0);
    if (hits != part_hits) {
      cells.size[part] = i - part;
      part = i;
      part_hits = hits;
      ++cells.count;
      trace_ = mix(trace_, std::uint64_t(i) << 32 | hits);
    }
    cells.position[v] = i;
    cells.cell[v] = part;
  }
  cells.size[part] = end - part;
  if (part == cell) return;

  int skipped = cell;
  if (!scratch_[cell].queued) {
    for (int p = cell; p < end; p += cells.size[p]) {
      if (cells.size[p] > cells.size[skipped]) skipped = p;
    }
  }
  for (int p = cell; p < end; p += cells.size[p]) {
    if (p != skipped) enqueue(p);
  }
}

}  // namespace wlsym::wl
