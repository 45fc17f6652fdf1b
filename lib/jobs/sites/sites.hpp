#pragma once

#include "base/warnings.hpp"
#include "jobs/namespace.hpp"
#include "perceive/structure.hpp"
#include "perceive/toolkit.hpp"
#include "wlsym/sites.hpp"

namespace wlsym::jobs {

Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const std::function<void(const Pattern&)>& visit, Toolkit toolkit);
SiteCount count_sites(const Molecule& molecule, const SiteOptions& options, Toolkit toolkit);

/// A SMILES, whose first atom joins unless it has a `*`.
Molecule parse_substituent(const std::string& smiles, Toolkit toolkit);

/// Builds the products of one molecule's patterns.
class Products {
 public:
  /// The atom next to the fragment's `*` takes each position. Throws InputError.
  Products(const Molecule& molecule, const SiteOptions& options, const Molecule& fragment,
           Toolkit toolkit);

  [[nodiscard]] Structure of(const Pattern& pattern) const;
  [[nodiscard]] const Warnings& warnings() const { return parent_.warnings; }

 private:
  void graft(Structure& product, int position, int neighbor) const;

  Structure parent_;
  Structure fragment_;
  Positions on_;
  int wildcard_ = 0;
  int anchor_ = 0;
};

}  // namespace wlsym::jobs
