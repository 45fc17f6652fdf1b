#pragma once

#include "settings.hpp"

/// Each returns the exit status.
namespace wlsym::app {

int run_classify(const Settings& settings);
int run_depict(const Settings& settings);
int run_nmr(const Settings& settings);
int run_sites(const Settings& settings);
int run_rmsd(const Settings& settings);
int run_symmetry(const Settings& settings);
int run_graph(const Settings& settings);
int run_compare(const Settings& settings);

}  // namespace wlsym::app
