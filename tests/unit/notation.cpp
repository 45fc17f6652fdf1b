#include <fmt/format.h>

#include <map>

#include "judge.hpp"
#include "nci.hpp"
#include "picture/molblock.hpp"
#include "random_molecules.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::testing {
namespace {

using Tally = std::map<Verdict, int>;

void hold(Verdict (*judge_of)(const std::string&), const std::string& text, Tally& tally) {
  const Verdict verdict = judge_of(text);
  ++tally[verdict];
  if (verdict == Verdict::differs && tally[verdict] < 20) FAIL_CHECK(text);
}

template <std::size_t N>
const char* any_of(const char* const (&words)[N], Random& random) {
  return words[below(random, N)];
}

constexpr const char* kTokens[] = {
    "C",      "C",    "C",      "C",     "c",       "c",        "cc",   "N",    "n",       "O",
    "o",      "S",    "s",      "P",     "p",       "B",        "b",    "F",    "Cl",      "Br",
    "I",      "(",    ")",      "(C)",   "(=O)",    "(F)",      "1",    "1",    "2",       "2",
    "%10",    "0",    "=",      "#",     "-",       "/",        "\\",   ".",    ":",       "[C@H]",
    "[C@@H]", "[C@]", "[C@@]",  "[S@]",  "[nH]",    "[N+]",     "[O-]", "[n+]", "[13CH3]", "[H]",
    "[2H]",   "[se]", "[Fe++]", "[Na+]", "[CH2:7]", "c1ccccc1", "[",    "]",    "H",       "@"};

}  // namespace

TEST_CASE("the one-pass SMILES reader agrees with RDKit") {
  Random random(16);
  Tally real;
  Tally mutated;
  std::vector<std::string> all = real_smiles();
  for (const std::string& text : all) hold(judge_smiles, text, real);
  CHECK(real[Verdict::same] > 0.98 * static_cast<double>(all.size()));
  for (const char* text : {"C[C@H]1CC[C@@H]2[C@@]1(CC[C@H]3[C@H]2CC=C4[C@@]3(CC[C@@H](C4)O)C)C",
                           "[C@]12(F)CC[C@H]2C1.[C@@H]21CC2O1", "C/1=C/CCCCCC\\C=C/1",
                           "c1ccc2[nH]c(/C=C/c3cccs3)nc2c1"})
    all.insert(all.end(), 1500, text);
  for (std::string text : all) {
    for (int edit = 0; edit < 3; ++edit) {
      text.replace(below(random, text.size()), below(random, 2), any_of(kTokens, random));
      hold(judge_smiles, text, mutated);
    }
  }
  CHECK(mutated[Verdict::same] > 3000);
  CHECK(mutated[Verdict::both_refuse] > 100);

  Tally generated;
  for (int i = 0; i < 100'000; ++i) {
    std::string text;
    for (int left = 1 + i % 9; left > 0; --left) text += any_of(kTokens, random);
    hold(judge_smiles, text, generated);
  }
  CHECK(generated[Verdict::same] > 3000);
}

TEST_CASE("the one-pass MOL reader agrees with RDKit") {
  Random random(17);
  Tally real;
  Tally mutated;
  const std::vector<std::string> all = real_smiles();
  for (std::size_t i = 0; i < all.size(); i += 10) {
    const std::string block =
        picture::molblock_of({read_smiles(all[i])}, toolkit::linked(), {}).text;
    hold(judge_molblock, block, real);
    for (int edit = 0; edit < 40; ++edit) {
      std::string text = block;
      text[below(random, text.size())] = "0112346 -.NSH\n"[below(random, 14)];
      hold(judge_molblock, text, mutated);
    }
  }
  CHECK(real[Verdict::same] > 450);
  CHECK(mutated[Verdict::same] > 3000);
}

TEST_CASE("both readers count the same hydrogens on every element") {
  Tally tally;
  for (int element = 1; element <= 118; ++element) {
    for (int charge = -3; charge <= 3; ++charge) {
      for (int bonds = 0; bonds <= 7; ++bonds) {
        const auto atom = [](std::string_view symbol, int code) {
          return fmt::format("    1.0000   -0.5000    0.0000 {:3} 0{:3}\n", symbol, code);
        };
        std::string block =
            fmt::format("\n\n\n{:3}{:3}  0  0  0  0  0  0  0  0999 V2000\n", bonds + 1, bonds) +
            atom(element_symbol(element), charge == 0 ? 0 : 4 - charge);
        std::string smiles(element_symbol(element));
        if (charge != 0) smiles = fmt::format("[{}{:+}]", smiles, charge);
        for (int i = 0; i < bonds; ++i) block += atom("F", 0);
        for (int i = 0; i < bonds; ++i) {
          block += fmt::format("  1{:3}  1  0\n", i + 2);
          smiles += "(F)";
        }
        hold(judge_molblock, block + "M  END\n", tally);
        hold(judge_smiles, smiles, tally);
      }
    }
  }
  CHECK(tally[Verdict::same] > 4000);
}

}  // namespace wlsym::testing
