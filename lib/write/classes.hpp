#pragma once

#include <optional>

#include "wlsym/classify.hpp"
#include "wlsym/nmr.hpp"
#include "write/sink.hpp"

/// The output formats of `classify` and `nmr`.
namespace wlsym::io {

struct Classified {
  const Record& record;
  const Molecule& molecule;  ///< with every atom that `result` names
  const Options& options;
  const Equivalence& result;
};

void write_text(const Classified& item, const Sink& sink);
void write_json(const Classified& item, const Sink& sink);
void write_sdf(const Classified& item, const Sink& sink);
void write_sdf_error(const Record& record, const std::string& cause, const Sink& sink);

/// CSV or TSV. If the input was a table with these `columns`, they come first.
class TableWriter {
 public:
  TableWriter(char separator, std::vector<std::string> columns, const Options& options);

  [[nodiscard]] std::string header() const;
  void write(const Classified& item, const Sink& sink) const;
  void write_error(const Record& record, const std::string& cause, const Sink& sink) const;

 private:
  void append_cell(std::string& out, std::string_view text) const;
  void begin_row(std::string& out, const Record& record) const;

  char separator_;
  std::vector<std::string> columns_;
  std::vector<std::string> results_;
};

/// Stage 1 or 2 of Amber's RESP fit. All hydrogens must be listed.
void write_resp(const Classified& item, int stage, std::optional<int> charge, const Sink& sink);

/// `molecule` has all its hydrogens.
void write_text(const Record& record, const Molecule& molecule, const Spectrum& spectrum,
                const Sink& sink);
void write_json(const Record& record, const Molecule& molecule, const Spectrum& spectrum,
                const Sink& sink);
/// CREST's anmr_nucinfo.
void write_anmr(const Spectrum& spectrum, const Sink& sink);

void write_elements(Json& json, const Molecule& molecule);
std::string_view name_of(Topicity relation);

/// The closing lines about open centers and unproven results.
void append_caveats(std::string& out, const std::vector<int>& unspecified, bool exact);

}  // namespace wlsym::io
