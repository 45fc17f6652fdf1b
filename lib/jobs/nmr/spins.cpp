#include "jobs/nmr/spins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

constexpr std::array<Nucleus, 3> kAbundant{{{1, kHydrogen}, {19, kFluorine}, {31, kPhosphorus}}};

/// A stated isotope that has a spin, and whose quadrupole does not relax it too fast to be seen.
bool is_label(const Atom& atom) {
  const int electrons = outer_electrons(atom.element);
  const bool relaxes = (atom.element == kNitrogen && atom.isotope == 14) ||
                       atom.element == kOxygen || atom.element == kSulfur || electrons == 7;
  return atom.isotope > 0 && (atom.isotope % 2 == 1 || atom.element % 2 == 1) && !relaxes;
}

std::optional<Nucleus> spin_of(const Atom& atom, std::span<const Nucleus> named) {
  for (const Nucleus each : kAbundant) {
    if (each.matches(atom)) return each;
  }
  if (is_label(atom)) return Nucleus{atom.isotope, atom.element};
  // Nobody means that every carbon is ¹³C.
  for (const Nucleus each : named) {
    if (each.element != kCarbon && each.matches(atom)) return each;
  }
  return std::nullopt;
}

/// The letters for nuclei of kind number `kind`, in a system of `kinds` kinds.
std::string_view alphabet(std::size_t kind, std::size_t kinds) {
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  if (kinds == 1) return kLetters;
  if (kind + 1 == kinds) return kLetters.substr(23);
  if (kinds == 2) return kLetters.substr(0, 23);
  return kind == 0 ? kLetters.substr(0, 12) : kLetters.substr(12, 11);
}

}  // namespace

Spins::Spins(const Perception& perception, const Classifier& classifier,
             const std::vector<int>& classes, std::span<const Nucleus> named,
             const NmrOptions& options)
    : topology_(perception.topology()),
      classifier_(classifier),
      classes_(classes),
      lists_couplings_(options.couplings),
      reach_(options.max_bonds ? Reach(topology_, *options.max_bonds)
                               : Reach(topology_, *perception.form())),
      index_(topology_.size(), -1),
      multiplicities_(wl::class_count(classes)) {
  atoms_.reserve(topology_.size());
  kinds_.reserve(topology_.size());
  for (int atom = 0; atom < topology_.size(); ++atom) {
    const std::optional<Nucleus> kind = spin_of(topology_.molecule().atoms[atom], named);
    if (!kind) continue;
    index_[atom] = static_cast<int>(atoms_.size());
    atoms_.push_back(atom);
    kinds_.push_back(*kind);
    silent_.push_back(kind->element == kHydrogen && (leaves_before_coupling(topology_, atom) ||
                                                     perception.form()->pool_of(atom) != nullptr));
    splits_carbon_ |= kind->element != kHydrogen;
  }
  sets_ = atoms_;
  for (int& set : sets_) set = classes[set];
  sets_ = wl::in_order(std::move(sets_));
  find_couplings(perception);
  split_sets(perception.deadline());
}

void Spins::find_couplings(const Perception& perception) {
  const std::vector<int> sizes = wl::class_sizes(classes_);
  // Those of one class couple alike to a nucleus that no symmetry moves.
  const bool one_isomer = perception.isomers().list.size() == 1;
  wl::UnionFind networks(atoms_.size());
  for (const int atom : atoms_) {
    // A proton that exchanges splits no other nucleus, but its own class still has magnetic sets.
    const bool silent = is_silent(atom);
    const bool has_like = sizes[classes_[atom]] > 1;
    if (silent && (!has_like || perception.form()->pool_of(atom) != nullptr)) continue;
    if (index_[atom] % 256 == 255) perception.deadline().check();
    const Partners partners = reach_.partners(atom);
    if (multiplicities_[classes_[atom]].empty())
      multiplicities_[classes_[atom]] = multiplicity(atom, partners);
    const std::size_t first = telling_.size();
    for (const auto [other, bonds] : partners) {
      if (other == atom || is_silent(other)) continue;
      if (other > atom && !silent) networks.unite(index_[atom], index_[other]);
      if (other > atom && !silent && lists_couplings_) all_.push_back({atom, other, bonds});
      if (has_like && (sizes[classes_[other]] > 1 || !one_isomer))
        telling_.push_back({atom, other, -1, -1});
    }
    std::sort(telling_.begin() + first, telling_.end());
    if (std::max(telling_.size(), all_.size()) > limits::kPaths)
      throw LimitError(fmt::format("more than {} couplings; lower `max_bonds`", limits::kPaths));
  }
  networks_ = std::move(networks).label();
  std::ranges::sort(all_);
}

/// Nuclei stay in one set while they couple alike to each nucleus outside it.
void Spins::split_sets(const Deadline& deadline) {
  for (int before = 0; before < wl::class_count(sets_);) {
    deadline.check();
    const std::vector<int> sizes = wl::class_sizes(sets_);
    before = static_cast<int>(sizes.size());
    std::vector<wl::Tuple> telling;
    std::ranges::copy_if(telling_, std::back_inserter(telling), [&](const wl::Tuple& pair) {
      const int own = sets_[index_[pair[0]]];
      return sizes[own] > 1 && own != sets_[index_[pair[1]]];
    });
    if (telling.empty()) return;
    const std::vector<int> kinds = classifier_.tuples(telling, Direction::forward);
    // Each nucleus's couplings come in a run, by rising partner, so a chain of numbers names them.
    wl::ColorTable chains;
    std::vector<int> names = sets_;
    for (std::size_t i = 0; i < telling.size(); ++i) {
      int& name = names[index_[telling[i][0]]];
      name = before + static_cast<int>(chains(name, std::uint64_t(telling[i][1]) << 32 | kinds[i]));
    }
    sets_ = wl::in_order(std::move(names));
  }
}

std::string Spins::multiplicity(int atom, Partners partners) {
  constexpr std::array<std::string_view, 10> kWords{"s",    "d",    "t",   "q",   "quint",
                                                    "sext", "sept", "oct", "non", "dec"};
  const bool decoupled = topology_.element(atom) == kCarbon;
  parts_.clear();
  for (const auto [other, bonds] : partners) {
    if (bonds > kVicinal || is_silent(other) || classes_[other] == classes_[atom]) continue;
    const Nucleus kind = kinds_[index_[other]];
    if (std::ranges::count(kAbundant, kind) == 0 || (decoupled && kind.element == kHydrogen))
      continue;
    const int distance = bonds;
    const int signal = classes_[other];
    const auto known = std::ranges::find_if(
        parts_, [&](const auto& part) { return part[0] == distance && part[2] == signal; });
    known == parts_.end() ? parts_.push_back({distance, 1, signal}) : void(++(*known)[1]);
  }
  std::ranges::sort(parts_);
  std::string word = parts_.empty() ? "s" : "";
  for (const auto [bonds, count, signal] : parts_) {
    if (count >= std::ssize(kWords)) return "m";
    word += kWords[count];
  }
  return word;
}

void Spins::describe(Signal& signal) {
  const int first = signal.atoms[0];
  const bool is_alone = index_[first] >= 0 ? is_silent(first)
                                           : topology_.element(first) == kCarbon && !splits_carbon_;
  const std::string& known = multiplicities_[classes_[first]];
  signal.multiplicity = is_alone        ? "s"
                        : known.empty() ? multiplicity(first, reach_.partners(first))
                                        : known;
  signal.second_order = !is_silent(first) && std::ranges::any_of(signal.atoms, [&](int other) {
    return networks_[index_[other]] == networks_[index_[first]] &&
           sets_[index_[other]] != sets_[index_[first]];
  });
}

Classes<int> Spins::magnetic_sets() const { return wl::grouped(atoms_, sets_); }

std::vector<SpinSystem> Spins::systems() const {
  std::vector<SpinSystem> found;
  Classes<int> networks = wl::grouped(atoms_, networks_);
  found.reserve(networks.size());
  for (std::vector<int>& atoms : networks) {
    // An amide's NH that couples to nothing is of no more interest than an OH.
    const auto exchanges = [&](int atom) { return is_exchangeable(topology_, atom); };
    if (!std::ranges::all_of(atoms, exchanges)) found.push_back(system_of(std::move(atoms)));
  }
  return found;
}

SpinSystem Spins::system_of(std::vector<int> atoms) const {
  struct Spin {
    Nucleus kind;
    int chemical_class;
    int magnetic_set;
    int atom;
    auto operator<=>(const Spin&) const = default;
  };
  struct Letter {
    int size;  // of each of its sets
    int sets;
    std::size_t first;  // among the spins
  };
  std::vector<Spin> spins;
  spins.reserve(atoms.size());
  for (const int atom : atoms)
    spins.push_back({kinds_[index_[atom]], classes_[atom], sets_[index_[atom]], atom});
  std::ranges::sort(spins);
  std::size_t kinds = 1;
  for (std::size_t i = 1; i < spins.size(); ++i)
    kinds += spins[i].kind != spins[i - 1].kind ? 1 : 0;

  SpinSystem system{{}, std::move(atoms)};
  std::vector<Letter> letters;
  letters.reserve(spins.size());
  for (std::size_t kind = 0, at = 0, used = 0; at < spins.size(); ++kind) {
    letters.clear();
    for (const std::size_t first = at; at < spins.size() && spins[at].kind == spins[first].kind;
         ++at) {
      const bool opens = at == first || spins[at].chemical_class != spins[at - 1].chemical_class;
      if (opens) letters.push_back({0, 1, at});
      if (!opens && spins[at].magnetic_set != spins[at - 1].magnetic_set) ++letters.back().sets;
      if (letters.back().sets == 1) ++letters.back().size;
    }
    std::ranges::sort(letters, {},
                      [](Letter each) { return std::tuple(-each.size, -each.sets, each.first); });
    const std::string_view names = alphabet(kind, kinds);
    if (kind <= 1 || kind + 1 == kinds) used = 0;  // the kinds in the middle share their letters
    for (const auto [size, sets, first] : letters) {
      constexpr int kMostPrimed = 6;
      std::string letter(1, names[used % names.size()]);
      if (used >= names.size()) letter += class_name(used / names.size() - 1);
      ++used;
      const std::string subscript = size > 1 ? std::to_string(size) : "";
      if (sets > kMostPrimed) system.notation += fmt::format("[{}{}]{}", letter, subscript, sets);
      for (int primes = 0; primes < sets && sets <= kMostPrimed; ++primes)
        system.notation.append(letter).append(primes, '\'').append(subscript);
      for (std::size_t i = first, set = 0;
           lists_couplings_ && i < at && spins[i].chemical_class == spins[first].chemical_class;
           ++i) {
        if (i == first || spins[i].magnetic_set != spins[i - 1].magnetic_set) {
          system.letters.push_back({letter + (sets > kMostPrimed ? fmt::format("[{}]", set + 1)
                                                                 : std::string(set, '\'')),
                                    {}});
          ++set;
        }
        system.letters.back().second.push_back(spins[i].atom);
      }
    }
  }
  return system;
}

std::vector<Coupling> Spins::couplings(const std::vector<SpinSystem>& systems) const {
  using Place = std::pair<std::size_t, std::size_t>;  // a system, and one of its letters
  std::map<int, Place> place_of;
  for (std::size_t system = 0; system < systems.size(); ++system) {
    for (std::size_t letter = 0; letter < systems[system].letters.size(); ++letter) {
      for (const int atom : systems[system].letters[letter].second)
        place_of[atom] = {system, letter};
    }
  }
  std::vector<wl::Tuple> pairs;
  std::vector<int> bonds;
  for (const auto [a, b, distance] : all_) {
    if (sets_[index_[a]] == sets_[index_[b]] || !place_of.contains(a)) continue;
    pairs.push_back({a, b, -1, -1});
    bonds.push_back(distance);
  }
  const auto places = [&](std::array<int, 2> atoms) {
    return std::array{place_of.at(atoms[0]), place_of.at(atoms[1])};
  };
  std::vector<Coupling> found;
  for (const std::vector<int>& members :
       wl::grouped(wl::identity(pairs.size()), classifier_.tuples(pairs, Direction::either))) {
    Coupling& coupling = found.emplace_back(Coupling{.name = {}, .bonds = bonds[members[0]]});
    for (const int member : members) {
      std::array atoms =
          coupling.pairs.emplace_back(std::array{pairs[member][0], pairs[member][1]});
      if (place_of.at(atoms[1]) < place_of.at(atoms[0])) std::swap(atoms[0], atoms[1]);
      if (member == members[0] || places(atoms) < places(coupling.atoms)) coupling.atoms = atoms;
    }
    for (const int end : {0, 1}) {
      const auto [system, letter] = place_of.at(coupling.atoms[end]);
      coupling.spins[end] = systems[system].letters[letter].first;
      coupling.nuclei[end] = kinds_[index_[coupling.atoms[end]]].name();
    }
    coupling.name = fmt::format("{}J({}{})", coupling.bonds, coupling.spins[0], coupling.spins[1]);
  }
  std::ranges::sort(found, {}, [&](const Coupling& each) {
    return std::tuple(places(each.atoms), each.pairs[0]);
  });
  return found;
}

}  // namespace wlsym::jobs
