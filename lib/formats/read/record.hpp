#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/warnings.hpp"
#include "formats/read/lines.hpp"
#include "molecule/infer/draft.hpp"
#include "perceive/toolkit.hpp"
#include "wlsym/graph.hpp"
#include "wlsym/read.hpp"

namespace wlsym::formats {

using perceive::Toolkit;

struct Format;
class WholeFile;

/// What the records of one input share.
struct Origin {
  std::string label;                   ///< for messages
  std::vector<std::string> columns{};  ///< of a table
  bool argument = false;               ///< a SMILES on the command line
  std::string ligand{};                ///< as in ReadOptions
  bool among_files = false;            ///< the run has other inputs, or this one has members
};

/// One molecule or graph, cut from its file. Cutting is serial and cheap, and parsing can then run
/// on any thread.
struct Record {
  enum class Kind {
    smiles,
    molblock,  ///< `text` is the record as it stood in the file, data fields included
    other,     ///< `parse` reads it
    graph,
  };

  using Parser = std::function<Molecule(const Record&, Toolkit)>;

  Kind kind = Kind::smiles;
  std::int64_t number = 0;  ///< from 1; 0 stands for a failure of the whole input
  std::int64_t line = 0;
  std::shared_ptr<const Origin> origin{};
  std::string name{};
  std::string text{};
  std::vector<std::string> cells{};                ///< the row of a table
  Parser parse{};                                  ///< lines in its errors count from `line` as 1
  std::string context{};                           ///< what `parse` needs besides `text`
  std::shared_ptr<const molecule::Draft> draft{};  ///< or instead of it, if cutting had to parse
  std::string member{};                            ///< its file, inside an archive or a folder
  Warnings warnings{};
  std::shared_ptr<const wl::ColoredGraph> graph{};
  std::exception_ptr failure{};
  std::shared_ptr<const Record> reference{};  ///< its own, where two inputs go row by row
  std::shared_ptr<const WholeFile> file{};    ///< with InputOptions::keeps_files

  void set_parser(Parser parser) {
    kind = Kind::other;
    parse = std::move(parser);
  }

  /// Adds a line to the text. Past limits::kRecordBytes, the record fails.
  void append(std::string_view more);

  template <typename Failure>
  void fail(Failure error) {
    failure = std::make_exception_ptr(std::move(error));
  }
};

/// Throws what is wrong with the record. Lines in errors count from the top of the file.
Molecule to_molecule(const Record& record, Toolkit toolkit);

/// A record that is parsed already.
Record record_of(Molecule molecule);

/// The first record of a MOL block or an SDF, with any failure in it.
Record molblock_record(std::string_view block);

/// Its input, and below that any member: "poses.zip/a.sdf".
std::string source_of(const Record& record);

/// "file:line", "file: record 3" or the argument itself. A `line` of 0 stands for the record's.
std::string place_of(const Record& record, std::int64_t line = 0);

/// What to say of an input whose reader gave nothing.
inline constexpr std::string_view kNoRecords =
    "the file is empty but for blank lines, comments or a header";

/// Cuts one input into records.
class Reader {
 public:
  virtual ~Reader() = default;
  /// Fills a fresh record, or returns false at the end. Throws Error if the rest is unreadable.
  virtual bool next(Record& record) = 0;
  [[nodiscard]] virtual std::vector<std::string> columns() const { return {}; }
  /// Whether it is an archive or a folder.
  [[nodiscard]] virtual bool has_members() const { return false; }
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
  /// As Lines::next(), but a line past the limit is a LimitError.
  bool next_line(Line& line);
  /// The same, past blank lines.
  bool next_filled(Line& line);
  /// Ends the line before `marker`, which then starts the next. So a record that is cut short in
  /// the middle of a line does not take with it the one that was joined on. False if there is no
  /// marker.
  bool break_before(std::string_view marker, Line& line);

  Lines lines_;
};

struct InputOptions : ReadOptions {
  Toolkit toolkit{};
  std::unique_ptr<Spool> (*open_spool)() = nullptr;  ///< without one, all waits in memory
  std::vector<const Format*>* seen = nullptr;    ///< gets the format of each file that is opened
  bool graphs = false;                           ///< a guess may be a graph format
  bool directed = false;                         ///< for edge lists and DIMACS
  std::map<std::string, std::string> formats{};  ///< of single inputs, by path; these go first
  bool format_may_yield = false;  ///< to a file whose name and content agree on another
  int nesting = 0;                ///< of archives
  std::vector<std::string>* skipped = nullptr;  ///< gets the members that are taken for no data
  std::vector<std::string> outputs{};           ///< paths that a folder leaves out
  bool keeps_files = false;                     ///< for an output that rewrites them
};

}  // namespace wlsym::formats
