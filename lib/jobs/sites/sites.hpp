#pragma once

#include "base/warnings.hpp"
#include "jobs/namespace.hpp"
#include "perceive/toolkit.hpp"
#include "wlsym/sites.hpp"

namespace wlsym::jobs {

Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const std::function<void(const Pattern&)>& visit, Toolkit toolkit);
SiteCount count_sites(const Molecule& molecule, const SiteOptions& options, Toolkit toolkit);

}  // namespace wlsym::jobs
