// Times parts of the library that a whole process would hide. Prints seconds.
//   probe product N THREADS                      the product of one depth-3 round
//   probe round N THREADS                        the whole round, on a random graph
//   probe place|fit REFERENCE POSES heavy|all    one pose, with its share of preparing the
//   reference
#include <iostream>

#include "base/parallel.hpp"
#include "timing.hpp"
#include "wl/labels.hpp"
#include "wl/refine/product.hpp"
#include "wl/refine/rounds.hpp"
#include "wlsym/wlsym.hpp"

namespace {

using namespace wlsym;

double time_round(bool whole, int n) {
  std::vector<wl::Color> matrix(std::size_t{1} * n * n);
  if (!whole) return seconds_for([&] { wl::product(matrix, matrix, n, {}); });
  // A circulant graph with its colors already stable, but without its group: every pair is
  // computed.
  for (int u = 0; u < n; ++u) {
    for (int v = 0; v < n; ++v) matrix[u * n + v] = (n + v - u) % n;
  }
  wl::PairColors colors(wl::ColoredGraph::from_matrix(n, matrix),
                        wl::pair_orbits({{}, wl::identity(n), "1"}));
  return seconds_for([&] { wl::hashed_round(colors, {1, ~wl::Color{0}}, {}); });
}

std::vector<Molecule> read_all(const std::string& path) {
  std::vector<Molecule> molecules;
  MoleculeFile file(path);
  while (const auto entry = file.next()) {
    if (!entry->molecule) throw InputError(entry->error);
    molecules.push_back(*entry->molecule);
  }
  return molecules;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.at(0) == "product" || words[0] == "round") {
    const ThreadLimit limit(std::stoi(words.at(2)));
    std::cout << time_round(words[0] == "round", std::stoi(words[1])) << '\n';
    return 0;
  }
  const auto references = read_all(words.at(1));
  const auto poses = read_all(words.at(2));
  const RmsdOptions options{Bonds::none, words.at(3) == "heavy" ? Hydrogens::none : Hydrogens::all,
                            words[0] == "fit"};
  bool exact = true;
  const double seconds = seconds_for([&] {
    const RmsdReference reference(references[0], options);
    for (const Molecule& pose : poses) exact &= reference.align(pose).exact;
  });
  std::cout << seconds / static_cast<double>(poses.size()) << '\n';
  return exact ? 0 : 1;
}
