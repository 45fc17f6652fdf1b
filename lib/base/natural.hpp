#pragma once

#ifdef WLSYM_WITH_GMP
#include <gmpxx.h>
#else
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <algorithm>
#include <string>

/// A whole number of any size: GMP's, or where there is no GMP, Boost's slower one.
namespace wlsym {

#ifdef WLSYM_WITH_GMP
using Natural = mpz_class;

inline std::string decimal(const Natural& number) {
  return number.fits_ulong_p() ? std::to_string(number.get_ui()) : number.get_str();
}

inline Natural factorial(unsigned long n) { return Natural::factorial(n); }
#else
using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

inline std::string decimal(const Natural& number) { return number.str(); }

inline Natural factorial(unsigned long n) {
  Natural product = 1;
  for (unsigned long factor = 2; factor <= n; ++factor) product *= factor;
  return product;
}
#endif

inline Natural binomial(unsigned long n, unsigned long k) {
  if (k > n) return 0;
  Natural ways = 1;
  for (unsigned long i = 0; i < std::min(k, n - k); ++i) ways = ways * (n - i) / (i + 1);
  return ways;
}

}  // namespace wlsym
