#include "wl/refine/product.hpp"

#include <algorithm>

#include "base/parallel.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wl/refine/product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wlsym::wl::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;
using std::uint32_t;

constexpr size_t kStrip = 128;  // columns to a task
constexpr size_t kDepth = 512;  // kDepth × kStrip of `right` stays in the L2 cache
constexpr size_t kRows = 4;     // kRows × 2 vectors of the result stay in registers

/// Writes kRows rows of `left` times a packed panel two vectors wide to `tile`.
HWY_INLINE void multiply_tile(const uint32_t* const* left, const uint32_t* HWY_RESTRICT panel,
                              size_t depth, uint32_t* HWY_RESTRICT tile) {
  const hn::CappedTag<uint32_t, kStrip / 2> d;
  const size_t lanes = hn::Lanes(d);
  auto a0 = hn::Zero(d), a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
  for (size_t k = 0; k < depth; ++k, panel += 2 * lanes) {
    const auto low = hn::LoadU(d, panel);
    const auto high = hn::LoadU(d, panel + lanes);
    auto weight = hn::Set(d, left[0][k]);
    a0 = hn::Add(a0, hn::Mul(weight, low));
    a1 = hn::Add(a1, hn::Mul(weight, high));
    weight = hn::Set(d, left[1][k]);
    b0 = hn::Add(b0, hn::Mul(weight, low));
    b1 = hn::Add(b1, hn::Mul(weight, high));
    weight = hn::Set(d, left[2][k]);
    c0 = hn::Add(c0, hn::Mul(weight, low));
    c1 = hn::Add(c1, hn::Mul(weight, high));
    weight = hn::Set(d, left[3][k]);
    d0 = hn::Add(d0, hn::Mul(weight, low));
    d1 = hn::Add(d1, hn::Mul(weight, high));
  }
  hn::StoreU(a0, d, tile);
  hn::StoreU(a1, d, tile + lanes);
  hn::StoreU(b0, d, tile + kStrip);
  hn::StoreU(b1, d, tile + kStrip + lanes);
  hn::StoreU(c0, d, tile + 2 * kStrip);
  hn::StoreU(c1, d, tile + 2 * kStrip + lanes);
  hn::StoreU(d0, d, tile + 3 * kStrip);
  hn::StoreU(d1, d, tile + 3 * kStrip + lanes);
}

/// Adds the columns of strip number `strip` to `result`.
void multiply_strip(const uint32_t* left, const uint32_t* right, size_t rows, size_t n,
                    size_t strip, uint32_t* result, const Deadline& deadline) {
  const size_t width = 2 * hn::Lanes(hn::CappedTag<uint32_t, kStrip / 2>());
  const size_t first = strip * kStrip;
  const size_t columns = std::min(kStrip, n - first);
  struct alignas(64) Line {
    uint32_t entries[kStrip];
  };
  std::vector<Line> storage(kRows + std::min(kDepth, n));
  uint32_t* const tiles = reinterpret_cast<uint32_t*>(storage.data());
  uint32_t* const packed = tiles + kRows * kStrip;
  for (size_t top = 0; top < n; top += kDepth) {
    deadline.check();
    const size_t depth = std::min(kDepth, n - top);
    uint32_t* next = packed;
    for (size_t panel = 0; panel < columns; panel += width) {
      const size_t used = std::min(width, columns - panel);
      for (size_t k = 0; k < depth; ++k, next += width) {
        std::fill_n(std::copy_n(right + (top + k) * n + first + panel, used, next), width - used,
                    0);
      }
    }
    for (size_t row = 0; row < rows; row += kRows) {
      const uint32_t* sources[kRows];
      for (size_t r = 0; r < kRows; ++r) sources[r] = left + std::min(row + r, rows - 1) * n + top;
      for (size_t panel = 0; panel < columns; panel += width) {
        multiply_tile(sources, packed + panel * depth, depth, tiles + panel);
      }
      for (size_t r = 0; r < kRows && row + r < rows; ++r) {
        uint32_t* HWY_RESTRICT sums = result + (row + r) * n + first;
        const uint32_t* HWY_RESTRICT tile = tiles + r * kStrip;
        for (size_t c = 0; c < columns; ++c) sums[c] += tile[c];
      }
    }
  }
}

}  // namespace wlsym::wl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wlsym::wl {

// The choice is made here and not by HWY_DYNAMIC_DISPATCH, because Debian's libhwy calibrates a
// timer when it is loaded, which would add a fifth to the time for one small molecule.
const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> usable = [] {
    std::vector<Kernel> list;
    [[maybe_unused]] const auto offer = [&](bool supported, Kernel kernel) {
      if (supported && kernel.multiply_strip != nullptr) list.push_back(kernel);
    };
#if HWY_ARCH_X86
    const bool sse4 = __builtin_cpu_supports("sse4.2");
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                      __builtin_cpu_supports("fma");
    const bool avx512 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512bw");
    offer(avx512, {"AVX-512", HWY_CHOOSE_AVX3(multiply_strip)});
    offer(avx2, {"AVX2", HWY_CHOOSE_AVX2(multiply_strip)});
    offer(sse4, {"SSE4", HWY_CHOOSE_SSE4(multiply_strip)});
#endif
    // What the compiler may always use, which on 64-bit ARM is NEON.
    list.push_back({"baseline", &HWY_STATIC_DISPATCH(multiply_strip)});
    return list;
  }();
  return usable;
}

std::vector<std::uint32_t> product(std::span<const std::uint32_t> left,
                                   std::span<const std::uint32_t> right, std::size_t n,
                                   const Deadline& deadline, const Kernel& kernel) {
  std::vector<std::uint32_t> result(left.size());
  const std::size_t strips = (n + HWY_NAMESPACE::kStrip - 1) / HWY_NAMESPACE::kStrip;
  parallel_for(strips, [&](std::size_t strip) {
    kernel.multiply_strip(left.data(), right.data(), left.size() / n, n, strip, result.data(),
                          deadline);
  });
  return result;
}

}  // namespace wlsym::wl
#endif
