#pragma once

#include "base/warnings.hpp"
#include "jobs/namespace.hpp"
#include "perceive/structure.hpp"
#include "perceive/toolkit.hpp"
#include "wlsym/sites.hpp"

namespace wlsym::jobs {

/// The substituents of a run, each read once.
struct Substituents {
  /// From `options.substituents`, or else `fragment` for all k positions, or else none. Each is a
  /// SMILES, whose first atom joins unless it has a `*`. Throws InputError.
  Substituents(const SiteOptions& options, const std::string& fragment, Toolkit toolkit);

  struct Fragment {
    Structure structure;
    int wildcard = 0;
    int anchor = 0;  ///< the atom next to that, which takes the position
  };

  std::vector<Fragment> distinct;
  std::vector<int> kinds;  ///< for each position, which of those it gets
};

Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const Substituents& substituents, const std::function<void(const Pattern&)>& visit,
               Toolkit toolkit);
SiteCount count_sites(const Molecule& molecule, const SiteOptions& options,
                      const Substituents& substituents, Toolkit toolkit);

/// Builds the products of one molecule's patterns.
class Products {
 public:
  /// Throws InputError.
  Products(const Molecule& molecule, const SiteOptions& options, Substituents substituents,
           Toolkit toolkit);

  [[nodiscard]] Structure of(const Pattern& pattern) const;
  [[nodiscard]] const Warnings& warnings() const { return parent_.warnings; }

 private:
  void graft(Structure& product, const Substituents::Fragment& fragment, int position,
             int neighbor) const;

  Structure parent_;
  Substituents substituents_;
  Positions on_;
};

}  // namespace wlsym::jobs
