// What a C++ user of RDKit would write instead of calling wlsym.
//   rdkit_peer smiles|sdf FILE                        ranks every molecule
//   rdkit_peer place|fit REFERENCE POSES heavy|all   prints the seconds for one pose
#include <GraphMol/FileParsers/MolSupplier.h>
#include <GraphMol/MolAlign/AlignMolecules.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/new_canon.h>

#include <fstream>
#include <iostream>
#include <memory>

#include "timing.hpp"

namespace {

using Mol = std::unique_ptr<RDKit::ROMol>;

void print_ranks(const Mol& molecule) {
  std::vector<unsigned> ranks;
  if (molecule) RDKit::Canon::rankMolAtoms(*molecule, ranks, /*breakTies=*/false);
  std::string line;
  for (const unsigned rank : ranks) line += std::to_string(rank) + ' ';
  std::cout << line << '\n';
}

void read_smiles(const std::string& path) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    try {
      print_ranks(Mol(RDKit::SmilesToMol(line.substr(0, line.find_first_of(" \t")))));
    } catch (const std::exception&) {
      std::cout << '\n';
    }
  }
}

std::vector<Mol> read_all(const std::string& path, bool heavy) {
  std::vector<Mol> molecules;
  for (RDKit::SDMolSupplier supplier(path, true, heavy); !supplier.atEnd();)
    molecules.emplace_back(supplier.next());
  return molecules;
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.at(0) == "smiles") {
    read_smiles(words.at(1));
  } else if (words[0] == "sdf") {
    for (RDKit::SDMolSupplier supplier(words.at(1)); !supplier.atEnd();)
      print_ranks(Mol(supplier.next()));
  } else {
    const auto reference = read_all(words.at(1), words.at(3) == "heavy");
    const auto poses = read_all(words[2], words[3] == "heavy");
    const double seconds = seconds_for([&] {
      for (const Mol& pose : poses) {
        words[0] == "fit" ? RDKit::MolAlign::getBestRMS(*pose, *reference[0])
                          : RDKit::MolAlign::CalcRMS(*pose, *reference[0]);
      }
    });
    std::cout << seconds / static_cast<double>(poses.size()) << '\n';
  }
}
