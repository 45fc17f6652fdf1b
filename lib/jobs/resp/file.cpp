#include <fmt/format.h>

#include "base/text.hpp"
#include "jobs/resp/resp.hpp"
#include "wlsym/error.hpp"
#include "wlsym/write.hpp"

namespace wlsym {

void jobs::require_fits_resp_file(std::size_t atoms) {
  if (atoms > 99'999) throw LimitError("a RESP file holds at most 99999 atoms");
}

std::string write_resp(const Resp& ties, int stage, std::string_view title) {
  if (stage != 1 && stage != 2) throw InputError("a RESP fit has the stages 1 and 2");
  const int n = static_cast<int>(ties.elements.size());
  jobs::require_fits_resp_file(n);
  if (ties.conformers < 1 || ties.conformers > 9'999)
    throw InputError("`conformers` must be from 1 to 9999");
  std::string out = fmt::format(
      "RESP stage {}\n &cntrl\n nmol = {},\n ihfree = 1,\n ioutopt = 1,\n{} &end\n", stage,
      ties.conformers, stage == 1 ? " qwt = 0.0005,\n" : " iqopt = 2,\n qwt = 0.001,\n");
  std::string copy =
      fmt::format("    1.0\n{}\n{:5}{:5}\n", shortened(printable(title), 70), ties.charge, n);
  for (int atom = 0; atom < n; ++atom) {
    const int tie = ties.ties[stage - 1].at(atom);
    copy += fmt::format("{:5}{:5}\n", ties.elements[atom],
                        tie == Resp::kFrozen ? -99
                        : tie == atom        ? 0
                                             : tie + 1);
  }
  for (int conformer = 0; conformer < ties.conformers; ++conformer) out += copy + '\n';
  if (ties.conformers == 1) return out;
  out += '\n';  // no group has a stated charge
  for (int conformer = 2; conformer <= ties.conformers; ++conformer) {
    for (int atom = 1; atom <= n; ++atom)
      out += fmt::format("    2\n{:5}{:5}{:5}{:5}\n", 1, atom, conformer, atom);
  }
  return out + '\n';
}

}  // namespace wlsym
