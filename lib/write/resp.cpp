#include <fmt/core.h>

#include "base/text.hpp"
#include "wlsym/error.hpp"
#include "wlsym/write.hpp"

namespace wlsym {

std::string write_resp(const Resp& ties, int stage, std::string_view title) {
  if (stage != 1 && stage != 2) throw InputError("a RESP fit has the stages 1 and 2");
  const int n = static_cast<int>(ties.elements.size());
  if (n > 99'999) throw LimitError("a RESP file holds at most 99999 atoms");
  std::string out =
      fmt::format("RESP stage {}\n &cntrl\n nmol = 1,\n ihfree = 1,\n ioutopt = 1,\n{} &end\n",
                  stage, stage == 1 ? " qwt = 0.0005,\n" : " iqopt = 2,\n qwt = 0.001,\n");
  out += fmt::format("    1.0\n{}\n{:5}{:5}\n", shortened(printable(title), 70), ties.charge, n);
  for (int atom = 0; atom < n; ++atom) {
    const int tie = ties.ties[stage - 1].at(atom);
    out += fmt::format("{:5}{:5}\n", ties.elements[atom],
                       tie == Resp::kFrozen ? -99
                       : tie == atom        ? 0
                                            : tie + 1);
  }
  return out + '\n';
}

}  // namespace wlsym
