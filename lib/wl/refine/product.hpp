#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "wlsym/deadline.hpp"

namespace wlsym::wl {

/// The product's inner loops, compiled for one instruction set.
struct Kernel {
  const char* name;
  void (*multiply_strip)(const std::uint32_t* left, const std::uint32_t* right, std::size_t rows,
                         std::size_t n, std::size_t strip, std::uint32_t* result,
                         const Deadline& deadline);
};

/// Those that this machine can run, fastest first.
const std::vector<Kernel>& kernels();

/// `left` (rows × n) times `right` (n × n) modulo 2³², all row by row, on all cores.
std::vector<std::uint32_t> product(std::span<const std::uint32_t> left,
                                   std::span<const std::uint32_t> right, std::size_t n,
                                   const Deadline& deadline, const Kernel& kernel = kernels()[0]);

}  // namespace wlsym::wl
