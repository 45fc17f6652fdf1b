#pragma once

#include <gmpxx.h>

namespace wlsym {

/// A whole number of any size. GMP is included here alone.
using Natural = mpz_class;

inline std::string decimal(const Natural& number) {
  return number.fits_ulong_p() ? std::to_string(number.get_ui()) : number.get_str();
}

inline Natural factorial(unsigned long n) { return Natural::factorial(n); }

inline Natural binomial(unsigned long n, unsigned long k) {
  Natural result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

}  // namespace wlsym
