#pragma once

#include <string>
#include <vector>

namespace wlsym {

/// A warning that a program can act on. Whatever has `warnings` has them again as `findings`.
struct Warning {
  std::string code;          ///< such as "variable_bond"; docs/warnings.md lists them
  std::string text;          ///< its wording may change, and it counts atoms from 1
  std::vector<int> atoms{};  ///< those that it is about, sorted and from 0
  bool inexact = false;      ///< whether it makes the result inexact
};

}  // namespace wlsym
