#include "wl/group/search.hpp"

#include <algorithm>
#include <bit>
#include <csetjmp>
#include <exception>
#include <utility>

#include "wl/labels.hpp"

// nauty's headers use C's spelling of this keyword.
#define _Thread_local thread_local
#include <nausparse.h>

// Without it nauty's scratch space is shared, and two threads would corrupt each other's groups.
#if !HAVE_TLS
#error "wlsym needs a nauty with thread-local storage: configure it with --enable-tls"
#endif

namespace wlsym::wl {
namespace {

/// A plain undirected graph with the same group, on whose first n vertices that group acts.
///
/// Arc colors are numbered from 1 and written in binary, with a copy of the vertices for each bit.
/// A directed graph gets two copies a bit, one for tails and one for heads.
struct Layers {
  explicit Layers(const ColoredGraph& source) {
    const int n = source.size();
    std::vector<Color> palette;
    bool directed = false;
    for (int v = 0; v < n; ++v) {
      for (const Arc& arc : source.arcs(v)) {
        directed |= arc.color != arc.back;
        if (arc.color == source.background()) continue;
        if (palette.empty() || palette.back() != arc.color) palette.push_back(arc.color);
      }
    }
    std::ranges::sort(palette);
    palette.erase(std::unique(palette.begin(), palette.end()), palette.end());
    const auto code = [&](Color color) -> std::size_t {
      if (color == source.background()) return 0;
      return std::ranges::lower_bound(palette, color) - palette.begin() + 1;
    };
    const int sides = directed ? 2 : 1;
    const int copies = std::max(1, static_cast<int>(std::bit_width(palette.size()))) * sides;

    for (int copy = 0; copy < copies; ++copy) {
      const int bit = copy / sides;
      const bool heads = copy % sides == 1;
      const int opposite = directed ? copy ^ 1 : copy;
      for (int v = 0; v < n; ++v) {
        starts.push_back(neighbors.size());
        // Links between copies of a vertex cannot be taken for arcs: the tails and heads of one bit
        // are linked only through a last copy that has no arcs.
        if (directed) {
          neighbors.push_back(copies * n + v);
        } else {
          if (copy > 0) neighbors.push_back((copy - 1) * n + v);
          if (copy + 1 < copies) neighbors.push_back((copy + 1) * n + v);
        }
        for (const Arc& arc : source.arcs(v)) {
          if ((code(heads ? arc.back : arc.color) >> bit & 1) != 0) {
            neighbors.push_back(opposite * n + arc.to);
          }
        }
      }
    }
    for (int v = 0; directed && v < n; ++v) {
      starts.push_back(neighbors.size());
      for (int copy = 0; copy < copies; ++copy) neighbors.push_back(copy * n + v);
    }
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const std::size_t end = i + 1 < starts.size() ? starts[i + 1] : neighbors.size();
      degrees.push_back(static_cast<int>(end - starts[i]));
    }
  }

  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<int> neighbors;
};

/// nauty's callbacks take no user pointer, so each thread's search is found here.
struct Run {
  const ColoredGraph& source;
  Effort& effort;
  Search result{};
  std::exception_ptr failure{};
  std::jmp_buf escape{};
};
thread_local Run* current = nullptr;

/// Frees the scratch space that nauty keeps for each thread.
struct Scratch {
  sparsegraph canonical{};

  ~Scratch() {
    SG_FREE(canonical);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  }
};

/// Exceptions may not cross nauty's C frames, and its own kill switch stops every thread.
template <typename Step>
void guarded(const Step& step) {
  try {
    step(*current);
    return;
  } catch (...) {
    current->failure = std::current_exception();
  }
  std::longjmp(current->escape, 1);
}

void on_generator(int /*count*/, int* image, int* /*orbits*/, int /*orbit_count*/, int /*fixed*/,
                  int /*n*/) {
  guarded([&](Run& run) {
    Permutation& moves = run.result.generators.emplace_back();
    for (int v = 0; v < run.source.size(); ++v) {
      if (image[v] != v) moves.push_back({v, image[v]});
    }
  });
}

/// The group's order is the product of the indices in nauty's stabilizer chain.
void on_level(int* /*lab*/, int* /*ptn*/, int /*level*/, int* /*orbits*/, statsblk* /*stats*/,
              int /*vertex*/, int index, int /*cell_size*/, int /*cell_count*/, int /*children*/,
              int /*n*/) {
  guarded([&](Run& run) { run.result.size *= index; });
}

void on_node(graph* /*g*/, int* /*lab*/, int* /*ptn*/, int /*level*/, int /*cell_count*/,
             int /*target*/, int /*code*/, int /*m*/, int /*n*/) {
  guarded([](Run& run) { run.effort.spend(run.source); });
}

void call_nauty(sparsegraph* input, int* lab, int* ptn, int* orbit, optionblk* options,
                sparsegraph* canonical) {
  statsblk stats;
  if (setjmp(current->escape) == 0) sparsenauty(input, lab, ptn, orbit, options, &stats, canonical);
}

}  // namespace

Search run_nauty(const ColoredGraph& graph, Labeling labeling, Effort& effort) {
  thread_local Scratch scratch;
  Layers layers(graph);
  const int n = graph.size();
  const int total = static_cast<int>(layers.starts.size());
  sparsegraph input{};
  input.nv = total;
  input.nde = input.elen = layers.neighbors.size();
  input.vlen = input.dlen = total;
  input.v = layers.starts.data();
  input.d = layers.degrees.data();
  input.e = layers.neighbors.data();

  std::vector<int> lab = identity(total);
  std::vector<int> ptn(total);
  std::vector<int> orbit(total);
  const auto& colors = graph.vertex_colors();
  for (int i = 0; i < total; ++i) {
    ptn[i] = i % n + 1 < n && colors[i % n + 1] == colors[i % n] ? 1 : 0;
  }

  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.getcanon = labeling == Labeling::canonical ? TRUE : FALSE;
  options.userautomproc = on_generator;
  options.userlevelproc = on_level;
  options.usernodeproc = on_node;

  Run run{graph, effort};
  current = &run;
  call_nauty(&input, lab.data(), ptn.data(), orbit.data(), &options, &scratch.canonical);
  current = nullptr;
  if (run.failure) std::rethrow_exception(run.failure);
  lab.resize(n);
  run.result.order = std::move(lab);
  return std::move(run.result);
}

}  // namespace wlsym::wl
