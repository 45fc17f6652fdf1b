// The released functions have no parameter for a toolkit, so here they get the RDKit that is
// linked.
#include "api/rmsd.hpp"
#include "jobs/classify/classify.hpp"
#include "jobs/compare/compare.hpp"
#include "jobs/graph/graph.hpp"
#include "jobs/isomers/isomers.hpp"
#include "jobs/nmr/nmr.hpp"
#include "jobs/reaction/reaction.hpp"
#include "jobs/resp/resp.hpp"
#include "jobs/rmsd/ensemble.hpp"
#include "jobs/sites/sites.hpp"
#include "jobs/symmetry/symmetry.hpp"
#include "jobs/why/why.hpp"
#include "picture/molblock.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym {

Equivalence classify(const Molecule& molecule, const Options& options) {
  return jobs::classify(molecule, options, toolkit::linked());
}

MolecularGraph molecular_graph(const Molecule& molecule, const Options& options) {
  return jobs::molecular_graph(molecule, options, toolkit::linked());
}

wl::ColoredGraph to_graph(const Molecule& molecule, const Options& options) {
  return molecular_graph(molecule, options).graph;
}

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options) {
  return jobs::compare(a, b, options, toolkit::linked());
}

Spectrum nmr(const Molecule& molecule, const NmrOptions& options) {
  return jobs::nmr(molecule, options, toolkit::linked());
}

Explanation why(const Molecule& molecule, int a, int b, const Options& options, int first_number) {
  const perceive::Perception perception(molecule, {toolkit::linked(), options});
  const Equivalence classes =
      jobs::map_back(perception, {.method = options.method, .depth = options.depth});
  return jobs::explain_classes(molecule, perception, classes, {a, b}, first_number);
}

Explanation why_in_nmr(const Molecule& molecule, int a, int b, const NmrOptions& options,
                       int first_number) {
  jobs::NmrExtras extras{.with_pairs = false, .why_atoms = {{a, b}}, .first_number = first_number};
  jobs::nmr(molecule, options, toolkit::linked(), extras);
  return extras.why.value();
}

Resp resp(const Molecule& molecule, const RespOptions& options) {
  return jobs::resp(molecule, options, toolkit::linked());
}

std::vector<std::string> sites(const Molecule& molecule, const SiteOptions& options,
                               const std::function<void(const Pattern&)>& visit) {
  return texts_of(
      jobs::sites(molecule, options, {options, "", toolkit::linked()}, visit, toolkit::linked()));
}

SiteCount count_sites(const Molecule& molecule, const SiteOptions& options) {
  return jobs::count_sites(molecule, options, {options, "", toolkit::linked()}, toolkit::linked());
}

std::vector<int> tuple_labels(const Molecule& molecule, const std::vector<std::vector<int>>& tuples,
                              const Options& options) {
  return jobs::tuple_labels(molecule, tuples, {toolkit::linked(), options}, 0);
}

IsomerCount count_isomers(const Molecule& molecule, const IsomerOptions& options) {
  return jobs::Stereoisomers(molecule, options, toolkit::linked()).count();
}

IsomerCount isomers(const Molecule& molecule, const IsomerOptions& options,
                    const std::function<void(const Stereoisomer&)>& visit) {
  const jobs::Stereoisomers all(molecule, options, toolkit::linked());
  IsomerCount count = all.count();
  Warnings warnings;
  all.for_each(warnings, [&](const jobs::ListedIsomer& isomer) { visit(isomer.result); });
  report(count, warnings);
  return count;
}

Equivalence classify_reaction(const Reaction& reaction, const Options& options) {
  jobs::SortedBonds bonds;
  Molecule condensed;
  Equivalence result =
      jobs::classify_reaction(reaction, options, toolkit::linked(), bonds, condensed);
  jobs::add_lists(result, bonds, condensed);
  return result;
}

wl::Comparison compare_mappings(const Reaction& a, const Reaction& b, const Options& options) {
  return jobs::compare_mappings(a, b, options, toolkit::linked());
}

SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options) {
  return jobs::symmetry(molecule, options, toolkit::linked());
}

struct Substitution::Parts : jobs::Products {
  using Products::Products;
  std::vector<std::string> texts = texts_of(warnings());
};

Substitution::Substitution(const Molecule& molecule, const SiteOptions& options,
                           const std::string& fragment)
    : parts_(std::make_shared<const Parts>(molecule, options,
                                           jobs::Substituents(options, fragment, toolkit::linked()),
                                           toolkit::linked())) {}

Document Substitution::write_smiles(const Pattern& pattern) const {
  return toolkit::linked()->write_smiles(parts_->of(pattern), {});
}

Document Substitution::write_molblock(const Pattern& pattern) const {
  return picture::molblock_of(parts_->of(pattern), toolkit::linked(), {});
}

std::string Substitution::smiles(const Pattern& pattern) const {
  return write_smiles(pattern).text;
}

std::string Substitution::molblock(const Pattern& pattern) const {
  return write_molblock(pattern).text;
}

const std::vector<std::string>& Substitution::warnings() const { return parts_->texts; }

RmsdReference::RmsdReference(const Molecule& reference, const RmsdOptions& options,
                             const Deadline& deadline)
    : prepared_(std::make_shared<const Prepared>(reference, options, deadline, toolkit::linked())) {
}

const std::vector<int>& RmsdReference::atoms() const { return prepared_->atoms(); }

Alignment RmsdReference::align(const Molecule& pose, const Deadline& deadline) const {
  return prepared_->align(pose, deadline);
}

Molecule RmsdReference::place(const Molecule& pose, const Alignment& alignment) const {
  return prepared_->place(pose, alignment);
}

struct RmsdEnsemble::Members : jobs::Ensemble {
  using Ensemble::Ensemble;
};

RmsdEnsemble::RmsdEnsemble(const RmsdOptions& options)
    : members_(std::make_unique<Members>(options, toolkit::linked())) {}
RmsdEnsemble::RmsdEnsemble(RmsdEnsemble&&) noexcept = default;
RmsdEnsemble& RmsdEnsemble::operator=(RmsdEnsemble&&) noexcept = default;
RmsdEnsemble::~RmsdEnsemble() = default;

std::vector<std::string> RmsdEnsemble::add(const Molecule& conformer, const Deadline& deadline) {
  return texts_of(members_->add(conformer, deadline));
}

std::vector<double> RmsdEnsemble::matrix(const Deadline& deadline) const {
  return members_->matrix(deadline);
}

std::vector<int> RmsdEnsemble::duplicates(double threshold, const Deadline& deadline) const {
  return members_->duplicates(threshold, deadline);
}

}  // namespace wlsym
