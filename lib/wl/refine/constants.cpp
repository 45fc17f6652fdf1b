#include <algorithm>
#include <utility>

#include "wlsym/stabilize.hpp"

namespace wlsym::wl {

void for_each_structure_constant(const Coloring& algebra,
                                 const std::function<void(const StructureConstant&)>& visit,
                                 const Deadline& deadline) {
  const std::size_t n = algebra.cells.size();
  // Every color shows in the first row of its cell, and that row holds all its triangles' bases.
  std::vector<int> home_row(algebra.rank, -1);
  std::vector<bool> is_base(algebra.matrix.size());
  for (std::size_t pair = 0; pair < algebra.matrix.size(); ++pair) {
    int& row = home_row[algebra.matrix[pair]];
    is_base[pair] = row < 0;
    if (row < 0) row = static_cast<int>(pair / n);
  }
  std::vector<std::pair<Color, Color>> triangles;
  for (Color i = 0; i < algebra.rank; ++i) {
    deadline.check();
    const std::size_t row = home_row[i] * n;
    triangles.clear();
    for (std::size_t w = 0; w < n; ++w) {
      if (algebra.matrix[row + w] != i) continue;
      for (std::size_t v = 0; v < n; ++v) {
        if (!is_base[row + v]) continue;
        triangles.emplace_back(algebra.matrix[w * n + v], algebra.matrix[row + v]);
      }
    }
    std::sort(triangles.begin(), triangles.end());
    for (std::size_t start = 0, end = 0; start < triangles.size(); start = end) {
      while (end < triangles.size() && triangles[end] == triangles[start]) ++end;
      visit({i, triangles[start].first, triangles[start].second, static_cast<int>(end - start)});
    }
  }
}

}  // namespace wlsym::wl
