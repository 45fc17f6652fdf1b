#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "read/lines.hpp"
#include "wlsym/graph.hpp"
#include "wlsym/read.hpp"

namespace wlsym::io {

/// What the records of one input share.
struct Origin {
  std::string label;                   ///< for messages
  std::vector<std::string> columns{};  ///< of a table
  bool argument = false;               ///< a SMILES on the command line
};

/// One molecule or graph, cut from its file. Cutting is serial and cheap, and parsing can then run
/// on any thread.
struct Record {
  enum class Kind {
    smiles,
    molblock,     ///< `text` is the record as it stood in the file, data fields included
    converted,    ///< a MOL block from Open Babel
    coordinates,  ///< the same, with bonds that Open Babel found from distances or atom types
    graph,
  };

  Kind kind = Kind::smiles;
  std::int64_t number = 0;  ///< from 1; 0 stands for a failure of the whole input
  std::int64_t line = 0;
  std::shared_ptr<const Origin> origin{};
  std::string name{};
  std::string text{};
  std::vector<std::string> cells{};  ///< the row of a table
  std::vector<std::string> atom_names{};
  std::vector<std::string> warnings{};
  std::shared_ptr<const wl::ColoredGraph> graph{};
  std::exception_ptr failure{};

  template <typename Failure>
  void fail(Failure error) {
    failure = std::make_exception_ptr(std::move(error));
  }
};

/// Throws what is wrong with the record. Lines in errors count from the top of the file.
Molecule to_molecule(const Record& record);

/// Cuts one input into records.
class Reader {
 public:
  virtual ~Reader() = default;
  /// Fills a fresh record, or returns false at the end. Throws Error if the rest is unreadable.
  virtual bool next(Record& record) = 0;
  [[nodiscard]] virtual std::vector<std::string> columns() const { return {}; }
  /// Whether next() would not wait for a pipe.
  virtual bool ready() { return true; }
  /// From 0 to 1, or -1 if unknown.
  virtual double progress() { return -1; }
};

class LineReader : public Reader {
 public:
  explicit LineReader(Lines lines) : lines_(std::move(lines)) {}
  bool ready() override { return lines_.ready(); }
  double progress() override { return lines_.progress(); }

 protected:
  Lines lines_;
};

struct InputOptions : ReadOptions {
  bool graphs = false;    ///< a guess may be a graph format
  bool directed = false;  ///< for edge lists and DIMACS
};

}  // namespace wlsym::io
