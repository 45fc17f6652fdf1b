#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/record.hpp"
#include "wlsym/stabilize.hpp"

/// The readers that the registry lists, but for those of SMILES and SDF.
namespace wlsym::formats {

// Formats that list atoms in space. Each parses into a molecule::Draft, and infers nothing itself.

/// XYZ and extended XYZ.
std::unique_ptr<Reader> read_xyz(Lines lines);
std::unique_ptr<Reader> read_mol2(Lines lines);
/// Joins the words of a MOL2 atom line again where the name of the atom or residue has a space.
void join_mol2_names(std::vector<std::string_view>& fields);
/// PDB, PDBQT and PQR.
std::unique_ptr<Reader> read_pdb(Lines lines, const InputOptions& options);
std::unique_ptr<Reader> read_gro(Lines lines);
std::unique_ptr<Reader> read_gaussian(Lines lines);
std::unique_ptr<Reader> read_orca_input(Lines lines);
/// Of Gaussian, ORCA, NWChem, Psi4, Q-Chem, GAMESS, xtb or MOPAC, whichever it turns out to be.
std::unique_ptr<Reader> read_program_output(Lines lines);

/// Whether a file's first lines are surely in that format.
bool is_xyz(const std::deque<Line>& sample);
bool is_gro(const std::deque<Line>& sample);
bool is_gaussian(const std::deque<Line>& sample);
bool is_orca_input(const std::deque<Line>& sample);
bool is_program_output(const std::deque<Line>& sample);
/// Less surely, since a table of SMILES may look the same.
bool is_xyz_without_header(const std::deque<Line>& sample);

/// A job's script may print much before the program does, and MOPAC's archive has no banner on top.
inline constexpr std::size_t kLinesToABanner = 2'000;

enum class Places { lines, records };  ///< what messages go by

/// ChemDraw XML, with a record for each structure.
std::unique_ptr<Reader> read_cdxml(Lines lines, Places places);
/// The same in ChemDraw's binary form, which starts with kCdxMagic.
std::unique_ptr<Reader> read_cdx(Source& source);
inline constexpr std::string_view kCdxMagic = "VjCD";
/// CML, and Marvin's documents.
std::unique_ptr<Reader> read_cml(Lines lines);

// Plain graphs have color 1 on edges and 0 elsewhere, in every format.

/// STABIL's input matrices, and its output.
std::unique_ptr<Reader> read_stabil(Lines lines);
/// graph6, sparse6 and digraph6, mixed freely.
std::unique_ptr<Reader> read_graph6(Lines lines);
std::unique_ptr<Reader> read_dimacs(Lines lines, bool directed);
std::unique_ptr<Reader> read_edge_list(Lines lines, bool directed);

bool is_graph6(std::string_view line);

/// From arcs (from, to, color) in any order. A loop colors its vertex. Repeats of one color count
/// once, and other repeats are an InputError.
struct Arcs {
  struct Arc {
    int from;
    int to;
    wl::Color color;
    std::int64_t line;
  };
  std::vector<wl::VertexColor> vertex_colors;
  std::vector<Arc> list{};

  void add(int from, int to, wl::Color color, bool directed, std::int64_t line = 0);
  std::shared_ptr<const wl::ColoredGraph> build() &&;
};

/// Throws LimitError past limits::kVertices.
int checked_vertex_count(std::uint64_t count);

}  // namespace wlsym::formats
