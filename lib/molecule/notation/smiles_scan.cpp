#include "molecule/notation/smiles_scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <vector>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kBonds = "-=#$:/\\~<>.";

bool among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

class Scanner {
 public:
  explicit Scanner(std::string_view smiles) : text_(smiles) {}

  [[nodiscard]] const std::vector<std::array<int, 2>>& bonds() const { return bonds_; }

  [[nodiscard]] const std::vector<WrittenAtom>& atoms() const { return written_; }

  std::string run() {
    while (at_ < text_.size()) step();
    if (!branches_.empty()) fail(branches_.back(), "this branch is never closed");
    if (!rings_.empty()) {
      const auto& [label, ring] = *rings_.begin();
      fail(ring.column, fmt::format("ring bond {} is never closed", label));
    }
    if (!text_.empty() && among(text_.back(), kBonds)) fail(at_ - 1, "this bond leads to no atom");
    return std::move(result_);
  }

 private:
  [[noreturn]] void fail(std::size_t column, const std::string& cause) const {
    constexpr std::size_t kContext = 50;
    const std::size_t start = column > kContext ? column - kContext : 0;
    std::string shown(text_.substr(start, 2 * kContext));
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    throw InputError(fmt::format("{} (SMILES column {})", cause, column + 1), 0,
                     fmt::format("{}\n{}^", shown, std::string(column - start, ' ')));
  }

  void step() {
    const std::size_t start = at_;
    const char c = text_[at_++];
    if (c == '%' || among(c, kDigits)) return ring_bond(start);
    if (c == '[') {
      bracket_atom(start);
    } else if (among(c, "BCNOPSFIbcnops*")) {
      if (text_.substr(start, 2) == "Cl" || text_.substr(start, 2) == "Br") ++at_;
      count_atom(start);
    } else if (c == ')') {
      if (branches_.empty()) fail(start, "this ')' closes no branch");
      if (branches_.back() + 1 == start) fail(start, "this branch is empty");
      branches_.pop_back();
      previous_ = forks_.back();
      forks_.pop_back();
    } else if (c == '(') {
      branches_.push_back(start);
      forks_.push_back(previous_);
      if (std::ssize(branches_) > limits::kNesting) {
        throw LimitError(fmt::format("branches nest deeper than {}", limits::kNesting));
      }
    } else if (c == '.') {
      previous_ = -1;
    } else if (c == '>' && (start == 0 || text_[start - 1] != '-')) {
      fail(start,
           "this is a reaction, and no molecule; only the text and tables of classify and compare "
           "take one, "
           "as a mapped reaction SMILES or RXN");
    } else if (!among(c, kBonds)) {
      if (c < ' ' || c > '~') fail(start, "this character cannot stand in a SMILES");
      fail(start, fmt::format("unexpected '{}'{}", c,
                              std::isalpha(c) != 0 ? "; most elements need brackets" : ""));
    }
    if (atoms_ == 0) fail(start, "a SMILES must start with an atom");
    result_ += text_.substr(start, at_ - start);
  }

  void count_atom(std::size_t start) {
    written_.push_back({start, at_, previous_ >= 0});
    if (previous_ >= 0) {
      bonds_.push_back({previous_, atoms_});
      written_[previous_].neighbors.push_back(atoms_);
      written_.back().neighbors.push_back(previous_);
      written_.back().earlier.emplace_back(previous_, start);
    }
    previous_ = atoms_;
    if (++atoms_ > limits::kAtoms) {
      throw LimitError(fmt::format("more than {} atoms in one record", limits::kAtoms));
    }
  }

  void bracket_atom(std::size_t start) {
    const std::size_t end = text_.find_first_of("[]", at_);
    if (end == std::string_view::npos || text_[end] == '[') fail(start, "this '[' is never closed");
    const std::size_t symbol = text_.find_first_not_of(kDigits, at_);
    std::string name(text_.substr(symbol, 2));
    if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
    const bool lone_letter = name.size() < 2 || name[1] < 'a' || name[1] > 'z';
    if (name[0] != '#' && molecule::element_number(lone_letter ? name.substr(0, 1) : name) < 0) {
      fail(symbol, "unknown element");
    }
    check_numbers(end);
    at_ = end + 1;
    count_atom(start);
  }

  /// RDKit keeps these in a byte or two, and lets a larger number wrap around.
  void check_numbers(std::size_t end) const {
    for (std::size_t first = at_; first < end; ++first) {
      if (!among(text_[first], kDigits)) continue;
      const std::size_t last = text_.find_first_not_of(kDigits, first);
      const auto number = to_number<int>(text_.substr(first, last - first));
      const auto require = [&](int most, const char* what) {
        if (!number || *number > most) fail(first, fmt::format("{} may be at most {}", what, most));
      };
      const char before = text_[first - 1];
      if (before == '[') require(limits::kIsotope, "an isotope's mass");
      if (before == 'H') require(limits::kAtomHydrogens, "a count of hydrogens");
      if (among(before, "+-")) require(limits::kAtomCharge, "a charge");
      first = last;
    }
  }

  void ring_bond(std::size_t start) {
    constexpr int kLabels = 99'999;
    std::string_view label = text_.substr(start, 1);
    if (label == "%") {
      const bool long_form = text_.substr(at_, 1) == "(";
      const std::size_t first = at_ + (long_form ? 1 : 0);
      label = text_.substr(first, long_form ? text_.find(')', first) - first : 2);
      at_ = first + label.size() + (long_form ? 1 : 0);
      if (label.size() < (long_form ? 1 : 2) || label.size() > 5 || at_ > text_.size() ||
          label.find_first_not_of(kDigits) != std::string_view::npos) {
        fail(start, "'%' needs two digits");
      }
    }
    if (atoms_ == 0) fail(start, "a SMILES must start with an atom");
    const int key = std::stoi(std::string(label));
    const auto [ring, opens] =
        rings_.try_emplace(key, Ring{start, previous_, opened_ % kLabels + 1});
    result_ += fmt::format("%({})", ring->second.number);
    if (previous_ >= 0) written_[previous_].neighbors.push_back(ring->second.atom);
    if (opens) {
      if (previous_ >= 0) ring->second.slot = written_[previous_].neighbors.size() - 1;
      if (++opened_ > kLabels) throw LimitError(fmt::format("more than {} ring bonds", kLabels));
      return;
    }
    if (ring->second.atom == previous_) {
      fail(start, fmt::format("ring bond {} joins an atom to itself", key));
    }
    if (previous_ >= 0 && ring->second.atom >= 0) {
      bonds_.push_back({ring->second.atom, previous_});
      written_[ring->second.atom].neighbors[ring->second.slot] = previous_;
      written_[previous_].earlier.emplace_back(ring->second.atom, start);
    }
    rings_.erase(ring);
  }

  struct Ring {
    std::size_t column;
    int atom;
    int number;
    std::size_t slot = 0;  // among the neighbors of `atom`
  };

  std::string_view text_;
  std::size_t at_ = 0;
  int atoms_ = 0;
  int opened_ = 0;
  std::vector<std::size_t> branches_;
  int previous_ = -1;       // the atom that the next one bonds to
  std::vector<int> forks_;  // that atom at each open branch
  std::vector<std::array<int, 2>> bonds_;
  std::vector<WrittenAtom> written_;
  std::map<int, Ring> rings_;
  std::string result_;
};

}  // namespace

std::string scan_smiles(std::string_view smiles) { return Scanner(smiles).run(); }

std::vector<std::array<int, 2>> bonds_as_written(std::string_view smiles) {
  Scanner scanner(smiles);
  scanner.run();
  return scanner.bonds();
}

std::vector<WrittenAtom> atoms_as_written(std::string_view smiles) {
  Scanner scanner(smiles);
  scanner.run();
  return scanner.atoms();
}

}  // namespace wlsym::molecule
