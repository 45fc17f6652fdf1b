// What lib does with processes, threads and loaded libraries, as far as a browser can.
#include <fmt/format.h>

#include <cstdlib>
#include <new>

#include "base/text.hpp"
#include "system/babel/conversion.hpp"
#include "system/members.hpp"
#include "system/open.hpp"
#include "toolkit/apart.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/error.hpp"

namespace wlsym::toolkit {

// The work runs in place. The whole worker is what the page stops, or starts anew after a crash.

Apart::Apart(std::size_t bytes, Work work) : bytes_(bytes), work_(std::move(work)) {}

Apart::~Apart() { ::operator delete(memory_); }

void* Apart::memory() {
  if (memory_ == nullptr) memory_ = ::operator new(bytes_);
  return memory_;
}

bool Apart::run(const Deadline& deadline) {
  deadline.check();
  try {
    work_(memory());
  } catch (const std::exception&) {
    return false;
  }
  return true;
}

void Apart::stop() {}

void with_stack_for(std::size_t atoms, const std::function<void()>& work) {
  // RDKit recurses along a chain, and a page cannot ask the browser for a deeper stack.
  constexpr std::size_t kMostAtoms = 2'000;
  if (atoms > kMostAtoms) {
    throw LimitError(
        fmt::format("in a browser, RDKit takes {} atoms at most; use the command", kMostAtoms));
  }
  work();
}

}  // namespace wlsym::toolkit

namespace wlsym::system {

std::unique_ptr<Source> unpacked(std::unique_ptr<Source> /*source*/) {
  throw InputError("the page cannot open bzip2, xz or zstd; unpack the file, or use the command");
}

std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> /*source*/,
                                     const InputOptions& /*options*/) {
  throw InputError("the page cannot open zip or tar archives; unpack the file, or use the command");
}

std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, bool /*zip*/,
                                     const InputOptions& options) {
  return read_archive(std::move(source), options);
}

/// Those that people are likely to bring, so that each is refused by its name.
std::vector<std::string> babel_formats() {
  const auto names = words(
      "axsf bgf c3d1 c3d2 car cdjson contcar ct cub cube dalmol dmol fa fasta fch fchk fck hin ins "
      "mae maegz mmod mold molden mop msi pcjson poscar res tmol txyz vasp xsf");
  return {names.begin(), names.end()};
}

std::unique_ptr<Reader> read_with_babel(Lines /*lines*/, const std::string& format,
                                        const InputOptions& /*options*/) {
  throw InputError(fmt::format(
      "the page cannot read the format {}; the command can, through Open Babel", format));
}

}  // namespace wlsym::system
