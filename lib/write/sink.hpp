#pragma once

#include <functional>
#include <string>

#include "base/warnings.hpp"
#include "read/record.hpp"
#include "wlsym/classify.hpp"
#include "wlsym/document.hpp"
#include "write/json.hpp"
#include "write/layout.hpp"

namespace wlsym::io {

/// What all records of one output share.
struct Run {
  bool several_inputs = false;
  std::vector<std::string> columns{};  ///< if the one input is a table
  Options options{};                   ///< which decide a table's own columns
  std::vector<std::string> nuclei{};   ///< the same for `nmr`
  std::size_t width = 80;              ///< of the terminal
  std::vector<std::int64_t> matrix{};  ///< the records of an RMSD matrix
};

/// Where one record's output and warnings go.
struct Sink {
  std::string& text;
  Warnings& warnings;
  const Run& run;
  /// Call now and then in long output. It may send `text` on and empty it.
  std::function<void()> drain = [] {};
  std::vector<std::string>* details = nullptr;  ///< null unless the user wants them

  /// The record's molecule. How it was found is a detail.
  [[nodiscard]] Molecule read(const Record& record) const {
    Molecule molecule = to_molecule(record);
    if (details != nullptr) *details = molecule.provenance;
    return molecule;
  }

  void warn(const Warnings& more) const { add_warnings(warnings, more); }

  /// The text, with its warnings passed on.
  [[nodiscard]] std::string keep(Document document) const {
    warn(document.findings);
    return std::move(document.text);
  }

  /// Opens the record's JSON object with the fields that every command has.
  [[nodiscard]] Json begin_json(const Record& record) const {
    Json json(text, drain);
    json.open('{').key("record").number(record.number).key("name").text(record.name);
    if (run.several_inputs) json.key("source").text(record.origin->label);
    if (!record.member.empty()) json.key("member").text(record.member);
    return json;
  }

  /// Closes it, with the warnings so far.
  void end_json(Json& json) const {
    if (!warnings.empty()) write_warnings(json, warnings);
    json.close('}');
    text += '\n';
  }

  static void write_warnings(Json& json, const Warnings& all) {
    json.key("warnings").open('[');
    for (const Warning& warning : all) json.text(as_flags(warning.text));
    json.close(']').key("warning_codes").open('[');
    for (const Warning& warning : all) json.text(warning.code);
    json.close(']');
  }
};

/// A record that has no result.
struct Failed {
  const Record& record;
  const std::string& cause;
  bool streamed = false;  ///< part of its output is gone already, up to an item of a list
};

}  // namespace wlsym::io
