// No answer may depend on the resonance form. The forms come from pushing electrons at random,
// with none of the model's own code.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>
#include <set>

#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/ordinary.hpp"
#include "molecules.hpp"
#include "perceive/stereo/choices.hpp"

namespace wlsym::testing {
namespace {

Molecule typed(const std::string& smiles) {
  Molecule found = molecule::read_ordinary_smiles(smiles).value();
  molecule::settle_valences(found);
  return found;
}

/// No atom has a charge past one, less than a sextet, or more than an octet unless it is heavy.
bool is_lewis_structure(const Molecule& form) {
  const molecule::Topology topology(form);
  return std::ranges::all_of(wl::identity(form.atoms.size()), [&](int atom) {
    const int element = topology.element(atom);
    const int charge = form.atoms[atom].charge;
    const int unshared = molecule::outer_electrons(element) - charge - topology.valence(atom);
    const int shell = 2 * topology.valence(atom) + unshared;
    return element == 1 || (std::abs(charge) <= 1 && unshared >= 0 && shell >= 6 &&
                            shell <= (element > 10 ? 12 : 8));
  });
}

/// Draws up to three arrows in a row. Each makes or breaks a π bond, with the pair of electrons of
/// one of its atoms, or with one electron of each.
void push_electrons(Molecule& form, Random& random, bool radicals) {
  const molecule::Topology topology(form);
  Molecule next = form;
  int atom = below(random, form.atoms.size());
  int change = below(random, 2) == 0 ? 1 : -1;
  const int moved_charge = radicals && below(random, 2) == 0 ? 0 : 1;
  for (int arrows = 1 + below(random, 3); arrows > 0; --arrows, change = -change) {
    if (topology.degree(atom) == 0) return;
    const molecule::Link link = topology.links(atom)[below(random, topology.degree(atom))];
    Bond& bond = next.bonds[link.bond];
    const int order = static_cast<int>(bond.order) + change;
    if (order < 1 || order > 3) return;
    bond.order = static_cast<BondOrder>(order);
    next.atoms[atom].charge += moved_charge;
    next.atoms[link.atom].charge -= moved_charge;
    atom = link.atom;
  }
  if (is_lewis_structure(next)) form = std::move(next);
}

/// What every job says, a line for each.
std::vector<std::string> all_answers(const Molecule& form) {
  std::vector<std::string> lines;
  for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
    for (const Exchange exchange : {Exchange::slow, Exchange::fast}) {
      for (const Amides amides : {Amides::fast, Amides::slow}) {
        if (stereo == Stereo::ignore && amides == Amides::slow) continue;
        const Equivalence found = classes_of(form, {.hydrogens = Hydrogens::all,
                                                    .stereo = stereo,
                                                    .amides = amides,
                                                    .exchange = exchange});
        lines.push_back(fmt::format("classify {} {} {} {} {}", found.atom_classes,
                                    found.bond_classes.size(), found.group_order,
                                    found.stereo_unspecified, found.exact));
      }
    }
    const SiteOptions pairs{.k = 2, .stereo = stereo};
    const SiteCount count = jobs::count_sites(form, pairs, {pairs, "", kNoToolkit}, kNoToolkit);
    lines.push_back("sites " + count.patterns);
  }
  const Spectrum spectrum = jobs::nmr(form, {}, kNoToolkit);
  lines.push_back(fmt::format("nmr {} {} {}", spectrum.atom_classes, spectrum.magnetic_sets,
                              spectrum.stereo_unspecified));
  for (const GeminalPair& pair : spectrum.geminal)
    lines.back() += fmt::format(" {}:{}", pair.atoms, static_cast<int>(pair.relation));
  for (const SpinSystem& system : spectrum.spin_systems) lines.back() += " " + system.notation;
  for (const Note& note : spectrum.notes) lines.back() += " " + note.text;
  lines.push_back(fmt::format("resp {}", jobs::resp(form, {}, kNoToolkit).ties));
  if (wl::class_count(molecule::Topology(form).components()) == 1) {
    const SpatialSymmetry found = jobs::symmetry(form, {}, kNoToolkit);
    lines.push_back(fmt::format("symmetry {} {}", found.symmetry_number, found.optical_isomers));
  }
  return lines;
}

std::string spelled_out(const Molecule& form) {
  std::string text;
  for (int index = 0; const Atom& atom : form.atoms) {
    text += fmt::format("{}:{}H{}{:+} ", index++, element_symbol(atom.element), atom.hydrogens,
                        atom.charge);
  }
  for (const Bond& bond : form.bonds)
    text += fmt::format("{}{}{} ", bond.from, "?-=#"[static_cast<int>(bond.order)], bond.to);
  return text;
}

/// Returns how many of the forms differed from the one before.
int check_forms(Molecule form, Random& random, int count) {
  for (Bond& bond : form.bonds) bond.aromatic = false;
  const Molecule first = form;
  const std::vector<std::string> expected = all_answers(first);
  const auto to_itself = jobs::compare(first, first, {}, kNoToolkit).relation;
  int fresh = 0;
  for (int i = 0; i < count; ++i) {
    const std::string before = spelled_out(form);
    for (std::size_t push = 0; push < 10 * form.atoms.size(); ++push)
      push_electrons(form, random, i % 3 == 2);
    if (spelled_out(form) == before) continue;
    ++fresh;
    INFO(spelled_out(first), "\n", spelled_out(form));
    const std::vector<std::string> found = all_answers(form);
    for (std::size_t line = 0; line < found.size(); ++line) CHECK(found[line] == expected[line]);
    const Molecule other = renumbered(form, shuffled_order(form.atoms.size(), random));
    CHECK(jobs::compare(first, other, {}, kNoToolkit).relation == to_itself);
  }
  return fresh;
}

}  // namespace

TEST_CASE("no job's answer depends on the resonance form of a typed molecule") {
  Random random(61);
  for (const char* smiles : {
           "NC(N)=N[N+](=O)[O-]",           // nitroguanidine
           "Cc1cc2nc(N)n[n+]([O-])c2cc1C",  // an amino N-oxide
           "CN(C)c1cc[n+]([O-])cc1",
           "[O-][n+]1cc[n+]([O-])c2ccccc12",  // has a form with fewer charges
           "CN(C)C=C[N+](=O)[O-]",            // push and pull
           "[O-]c1ccc(cc1)[N+](=O)[O-]",
           "CN(C)c1ccc(cc1)C(c1ccccc1C)=C1C=CC(C=C1)=[N+](C)C",  // two best structures
           "Oc1ccc(cc1)C(c1ccc([O-])cc1)=C1C=CC(=O)C=C1",
           "CN(C)C=CC=CC=[N+](C)C",
           "NC(N)=[NH2+]",
           "Nc1cc[nH+]cc1.Nc1ccncc1",
           "Nc1ccc(cc1)C(N)=[NH2+]",
           "Cn1cc[n+](C)c1N",
           "CC(=O)C=C(C)O",
           "CC(=O)C=C(C)[O-]",
           "Cc1cc(C)[nH]n1",
           "CC(=O)N(C)C",
           "NC(=O)c1ccccc1",
           "CC(=O)C=[N+]=[N-]",
           "CC=CN=[N+]=[N-]",
           "CC=C[N+]#[C-]",
           "CC=CC#[N+][O-]",
           "C[n+]1cc([O-])on1",  // has no neutral form
           "CC(=O)C=P(C)(C)C",
           "CC=CS(C)=O",
           "CC=CS(=O)(O)=[OH+]",
           "CC(=O)[C-]([I+]C)C(C)=O",
           "CC(C)=S=O",
           "Cc1ccsc1N",
           "CN(C)B(C)C=C",
           "CC(C)(C)N([O])C=C",
           "CC=C[CH]C=C",
           "[O-]c1cc(c([O-])cc1)-c1c[n+](C)cc[n+]1C",  // a donor and an acceptor of two electrons
       }) {
    INFO(std::string(smiles));
    CHECK(check_forms(typed(smiles), random, 6) > 0);
  }
}

TEST_CASE("no job's answer depends on the resonance form of a generated molecule") {
  Random random(62);
  int fresh = 0;
  for (int i = 0; i < 200; ++i) {
    const Molecule grown = random_molecule(random, 14);
    // The two ways to alternate around a lone ring of 4n atoms are two molecules.
    const molecule::Topology topology(grown);
    const auto in_4n_ring = [&](int bond) {
      const int size = topology.smallest_ring(bond, topology.size());
      return size > 0 && size % 4 == 0;
    };
    if (std::ranges::none_of(wl::identity(grown.bonds.size()), in_4n_ring))
      fresh += check_forms(grown, random, 3);
  }
  CHECK(fresh > 200);
}

TEST_CASE("five-valent nitrogen is another way to draw an oxide or an azide") {
  for (const auto& [charged, neutral] : {std::pair("C[N+](C)([O-])CC", "CN(C)(=O)CC"),
                                         {"CC=C[N+](=O)[O-]", "CC=CN(=O)=O"},
                                         {"CC=CN=[N+]=[N-]", "CC=CN=N#N"}}) {
    CHECK(all_answers(typed(charged)) == all_answers(typed(neutral)));
    CHECK(jobs::compare(typed(charged), typed(neutral), {}, kNoToolkit).isomorphic);
  }
}

TEST_CASE("charges move past a metal, and onto an atom that expands its octet") {
  for (const auto& [one, other] : {std::pair("CN(C)C=[O+][Zn]Cl", "C[N+](C)=CO[Zn]Cl"),
                                   {"CC(N)=[S+][Hg]C", "CC(=[NH2+])S[Hg]C"},
                                   {"CNC(N)=[O+][Zn]Cl", "CNC(=[NH2+])O[Zn]Cl"},
                                   {"NC(N)=S(=O)=O", "NC(=[NH2+])S(=O)[O-]"},
                                   {"NC(N)=S(=O)=O", "NC(N)=[S+2]([O-])[O-]"}}) {
    INFO(std::string(other));
    CHECK(all_answers(typed(one)) == all_answers(typed(other)));
  }
}

TEST_CASE("only a compound and its own ion share their protons") {
  const auto proton_signals = [](const char* smiles) {
    const Spectrum spectrum = jobs::nmr(typed(smiles), {}, kNoToolkit);
    return std::ranges::count(spectrum.signals, true, &Signal::exchangeable);
  };
  // Color refinement cannot tell decalin from bicyclopentyl.
  CHECK(proton_signals("OC12CCCCC1([O-])CCCC2.OC1(CCCC1)C1(O)CCCC1") == 2);
  CHECK(proton_signals("OC12CCCCC1([O-])CCCC2.C1CCC2(O)CCCCC2(O)C1") == 1);
}

TEST_CASE("a list of choices holds each one once") {
  // A product that wraps around at 32 bits visits only 24 of 30.
  for (const std::vector<int>& counts : {std::vector{30}, {2, 15}, {3, 3, 2}, {15, 15}}) {
    const perceive::Choices choices(counts);
    REQUIRE(choices.listed());
    std::set<perceive::Choice> seen;
    for (std::size_t i = 0; i < choices.size(); ++i) seen.insert(choices[i]);
    CHECK(seen.size() == std::reduce(counts.begin(), counts.end(), 1U, std::multiplies()));
  }
}

}  // namespace wlsym::testing
