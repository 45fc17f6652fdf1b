#include "jobs/isomers/isomers.hpp"

#include <fmt/format.h>

#include "formats/write/text.hpp"
#include "molecule/elements.hpp"
#include "perceive/listed.hpp"
#include "wl/count/orbit_walk.hpp"
#include "wl/group/checker.hpp"

namespace wlsym::jobs {
namespace {

Model model_for(const IsomerOptions& options, Toolkit toolkit) {
  if (options.stereo == Stereo::ignore)
    throw InputError("stereoisomers need `stereo=chiral` or `stereo=achiral`");
  Model model(toolkit, {.bonds = options.bonds,
                        .hydrogens = Hydrogens::all,
                        .stereo = Stereo::chiral,
                        .deadline = options.deadline,
                        .timeout = options.timeout,
                        .exchange = options.exchange});
  model.goal = Goal::graph;
  model.frames = false;
  return model;
}

/// The hydrogen of a double bond's end that has no other ligand, as in C=NH, or -1.
int lone_hydrogen(const Topology& topology, const StereoElement& element) {
  for (int place = 0; place < 4 && element.shape == Shape::double_bond; ++place) {
    const int atom = element.ligands[place];
    if (element.ligands[place ^ 1] == kLonePair && atom >= 0 && topology.is_ordinary_hydrogen(atom))
      return atom;
  }
  return -1;
}

/// The open units that make no isomers: amines and the like, and an imine's NH, whose proton hops.
std::vector<std::size_t> labile_units(const Perception& perception) {
  const StereoGraph& stereo = *perception.stereo();
  std::vector<std::size_t> units = stereo.open();
  std::erase_if(units, [&](std::size_t index) {
    const StereoUnit& unit = stereo.units()[index];
    const int hydrogen = lone_hydrogen(perception.topology(), unit.elements[0]);
    return unit.status != StereoUnit::labile &&
           (hydrogen < 0 ||
            perception.topology().element(perception.topology().parent(hydrogen)) != kNitrogen);
  });
  return units;
}

std::vector<std::size_t> without(std::vector<std::size_t> units,
                                 const std::vector<std::size_t>& others) {
  std::erase_if(units, [&](std::size_t unit) { return std::ranges::binary_search(others, unit); });
  return units;
}

}  // namespace

Stereoisomers::Stereoisomers(const Molecule& molecule, const IsomerOptions& options,
                             Toolkit toolkit)
    : options_(options),
      perception_(molecule, model_for(options, toolkit)),
      ignored_(labile_units(perception_)),
      varied_(without(perception_.stereo()->open(), ignored_)),
      group_(action_on_states(*perception_.stereo(), Stereo::achiral, varied_, ignored_)),
      bare_{perception_.topology().molecule()} {
  if (!perception_.stereo()->sound()) wl::throw_false_symmetry();
  std::optional<OrbitCounts> counts = count_by_burnside(group_, perception_.deadline());
  counts_ = counts ? std::move(*counts) : count_by_walking();

  bare_.molecule.stereo_groups.clear();
  bare_.molecule.or_groups.clear();
  const Topology& topology = perception_.topology();
  for (int atom = 0; atom < topology.size(); ++atom)
    bare_.hidden.push_back(topology.is_ordinary_hydrogen(atom));
  for (const StereoElement& element : elements(Choice(varied_.size()))) {
    if (const int hydrogen = lone_hydrogen(topology, element); hydrogen >= 0)
      bare_.hidden[hydrogen] = false;
  }
}

IsomerCount Stereoisomers::count() const {
  IsomerCount result{
      decimal(options_.stereo == Stereo::chiral ? counts_.isomers : counts_.up_to_mirror),
      decimal(counts_.achiral)};
  std::set<int> atoms;
  for (const std::size_t unit : varied_) {
    for (const StereoElement& element : perception_.stereo()->units()[unit].elements)
      atoms.insert(element.ends.begin(), element.ends.end());
  }
  result.stereo_unspecified.assign(atoms.begin(), atoms.end());
  report(result, perception_.warnings());
  return result;
}

void Stereoisomers::require_at_most(std::size_t limit, std::string_view remedy) const {
  const std::string isomers = count().isomers;
  if (Natural(isomers) > Natural(std::to_string(limit))) {
    throw LimitError(fmt::format("{} stereoisomers are past the limit of {}; {}",
                                 formats::readable_order(isomers), limit, remedy));
  }
}

void Stereoisomers::require_few_enough_to_list() const {
  require_at_most(options_.limit, "`count` has none, and `limit` raises it");
  require_fits_smiles(std::ranges::count(bare_.hidden, false));
  (void)choice_count();
}

std::vector<StereoElement> Stereoisomers::elements(const Choice& choice) const {
  const std::vector<StereoUnit>& units = perception_.stereo()->units();
  std::vector<StereoElement> found;
  const int atoms = perception_.topology().size();
  for (const StereoUnit& unit : units) {
    if (unit.status == StereoUnit::known) add_unit(unit, 0, atoms, found);
  }
  for (std::size_t i = 0; i < varied_.size(); ++i)
    add_unit(units[varied_[i]], choice[i], atoms, found);
  return found;
}

Structure Stereoisomers::structure(const Choice& choice) const {
  Structure whole = bare_;
  whole.stereo = elements(choice);
  return whole;
}

std::size_t Stereoisomers::choice_count() const {
  std::uint64_t count = 1;
  for (const std::size_t unit : varied_) {
    count *= perception_.stereo()->units()[unit].state_count();
    if (count > limits::kIsomerChoices) {
      throw LimitError(fmt::format(
          "the open stereo can be filled in more than {} ways, which are too many to try",
          limits::kIsomerChoices));
    }
  }
  return static_cast<std::size_t>(count);
}

/// The last unit is the lowest digit.
Choice Stereoisomers::choice_at(std::size_t index) const {
  Choice choice(varied_.size());
  for (std::size_t i = varied_.size(); i-- > 0;) {
    const int states = perception_.stereo()->units()[varied_[i]].state_count();
    choice[i] = static_cast<int>(index % states);
    index /= states;
  }
  return choice;
}

/// Nothing if those points go against what is stated.
std::optional<std::size_t> Stereoisomers::index_of(const std::vector<int>& points) const {
  Choice choice(varied_.size(), -1);
  for (const int index : points) {
    const Choices::Action::Point& point = group_.points[index];
    const int wanted = point.settled() ? 0 : std::exchange(choice[point.unit], point.state);
    if (wanted >= 0 && wanted != point.state) return std::nullopt;
  }
  std::size_t index = 0;
  for (std::size_t i = 0; i < varied_.size(); ++i)
    index = index * perception_.stereo()->units()[varied_[i]].state_count() + choice[i];
  return index;
}

std::vector<int> Stereoisomers::points_of(const Choice& choice) const {
  std::vector<int> points;
  for (int index = 0; const Choices::Action::Point& point : group_.points) {
    if (point.state == (point.settled() ? 0 : choice[point.unit])) points.push_back(index);
    ++index;
  }
  return points;
}

void Stereoisomers::walk(const std::function<void(const Orbit&)>& visit) const {
  std::vector<wl::Permutation> rotations;
  rotations.reserve(group_.rotations.size());
  for (const std::vector<int>& images : group_.rotations) rotations.push_back(wl::moves_of(images));
  const wl::OrbitWalk orbits(group_.points.size(), rotations, wl::OrbitWalk::sets,
                             perception_.deadline());
  std::vector<bool> seen(choice_count());
  // Marks the choices in the orbit of these points, and returns the first.
  const auto take = [&](const std::vector<int>& points) {
    std::optional<std::size_t> first;
    for (const std::vector<int>& member : orbits.orbit(points)) {
      const std::optional<std::size_t> index = index_of(member);
      if (index) seen[*index] = true;
      if (index && (!first || *index < *first)) first = index;
    }
    return first;
  };
  for (std::size_t index = 0; index < seen.size(); ++index) {
    if (seen[index]) continue;
    perception_.deadline().check();
    Orbit orbit{choice_at(index), true, std::nullopt};
    std::vector<int> points = points_of(orbit.choice);
    take(points);
    if (group_.reflection) {
      for (int& point : points) point = (*group_.reflection)[point];
      std::ranges::sort(points);
      const std::optional<std::size_t> image = take(points);
      orbit.chiral = image != index;
      if (image && orbit.chiral) orbit.enantiomer = choice_at(*image);
    }
    visit(orbit);
  }
}

OrbitCounts Stereoisomers::count_by_walking() const {
  OrbitCounts counts{0, 0, 0};
  walk([&](const Orbit& orbit) {
    counts.isomers += orbit.enantiomer ? 2 : 1;
    counts.achiral += orbit.chiral ? 0 : 1;
    ++counts.up_to_mirror;
  });
  return counts;
}

void Stereoisomers::for_each(Warnings& warnings,
                             const std::function<void(const ListedIsomer&)>& visit) const {
  require_few_enough_to_list();
  SmilesWriter writer(perception_);
  std::size_t number = 0;
  walk([&](const Orbit& orbit) {
    std::vector<StereoElement> stereo = elements(orbit.choice);
    Stereoisomer own{writer.write(bare_, stereo, warnings), orbit.chiral};
    if (orbit.enantiomer) {
      stereo = elements(*orbit.enantiomer);
    } else {
      std::ranges::for_each(stereo, &StereoElement::mirror);
    }
    if (orbit.chiral) own.enantiomer = writer.write(bare_, stereo, warnings);
    const bool paired = orbit.enantiomer && options_.stereo == Stereo::chiral;
    ++number;
    visit({number, orbit.choice, own, paired ? number + 1 : 0});
    if (!paired) return;
    ++number;
    visit({number, *orbit.enantiomer, {*own.enantiomer, true, own.smiles}, number - 1});
  });
}

}  // namespace wlsym::jobs
