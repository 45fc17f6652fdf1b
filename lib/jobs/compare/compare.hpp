#pragma once

#include "base/warnings.hpp"
#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "perceive/model.hpp"
#include "wlsym/compare.hpp"
#include "wlsym/isomorphism.hpp"

namespace wlsym::jobs {

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       Toolkit toolkit);

/// Whether they have the same atoms, isotopes and charge.
bool same_formula(const Molecule& a, const Molecule& b);

/// Of two constitutional isomers.
bool are_tautomers(const Molecule& a, const Molecule& b, const Model& model);

/// Of two molecules whose graphs are isomorphic under `model`.
Relation stereo_relation(const Molecule& a, const Molecule& b, Model model, Warnings& of_a,
                         Warnings& of_b);

}  // namespace wlsym::jobs
