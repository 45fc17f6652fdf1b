#include "jobs/nmr/substance.hpp"

#include <fmt/format.h>

#include <charconv>

#include "molecule/elements.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {

Nucleus Nucleus::parse(const std::string& name) {
  int mass = 0;
  const char* symbol = std::from_chars(name.data(), name.data() + name.size(), mass).ptr;
  const int number = element_number(symbol);
  if (number <= 0 || mass < number) {
    throw InputError(fmt::format("\"{}\" is no nucleus; write it like 1H, 13C or 29Si", name));
  }
  return {mass, number};
}

}  // namespace wlsym::jobs
