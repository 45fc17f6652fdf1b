#include "write/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace wlsym::io {
namespace {

void append_numbers(std::string& out, const std::vector<int>& numbers, int shift) {
  for (const int number : numbers) {
    append_number(out, number + shift);
    out += ' ';
  }
  if (!numbers.empty()) out.pop_back();
}

/// What a cell may not hold as it is, in CSV or in TSV.
constexpr auto kSpecial = [] {
  std::array<unsigned char, 256> table{};
  for (int c = 0; c < 256; ++c) table[c] = c < ' ' || c > '~' || c == '"' || c == ',' ? 1 : 0;
  return table;
}();

/// Ends with a separator. Text that a spreadsheet would run as a formula gets an apostrophe.
void append_cell(std::string& out, std::string_view text, char separator) {
  unsigned char special = 0;
  for (const char c : text) special |= kSpecial[static_cast<unsigned char>(c)];
  const std::string_view start = trim(text).substr(0, 1);
  const bool formula = !start.empty() && contains("=+-@", start) && !to_number<double>(trim(text));
  if (!formula && special == 0) {
    out.append(text) += separator;
    return;
  }
  std::string cell = formula ? "'" : "";
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t end = std::min(text.find('\n', from), text.size());
    cell += printable(text.substr(from, end - from)) + (end < text.size() ? "\n" : "");
    from = end + 1;
  }
  const bool quote = cell.find_first_of(std::string{'"', '\n', separator}) != std::string::npos;
  if (quote) out += '"';
  for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
  if (quote) out += '"';
  out += separator;
}

void begin_row(std::string& out, const Record& record, const Run& run, char separator) {
  for (std::size_t c = 0; c < run.columns.size(); ++c) {
    append_cell(out, c < record.cells.size() ? record.cells[c] : "", separator);
  }
  append_number(out, record.number);
  out += separator;
  if (!run.columns.empty()) return;
  // Unlike a cell of the user's, a name is text even if it looks like a number.
  const bool signed_number =
      contains("+-", record.name.substr(0, 1)) && to_number<double>(record.name);
  append_cell(out, signed_number ? "'" + record.name : record.name, separator);
  append_cell(out, record.kind == Record::Kind::smiles ? std::string_view(record.text) : "",
              separator);
}

}  // namespace

std::vector<std::string> class_columns(const Run& run) {
  const Options& options = run.options;
  std::vector<std::string> names{"formula", "atom_count", "atom_class_count", "bond_class_count",
                                 "atom_classes"};
  if (options.torsions) names.insert(names.end(), {"angle_classes", "torsion_classes"});
  if (options.ranks) names.emplace_back("atom_ranks");
  if (options.pairs) names.emplace_back("pair_class_count");
  if (options.stereo != Stereo::ignore) names.emplace_back("stereo_unspecified");
  names.insert(names.end(), {"group_order", "exact"});
  return names;
}

std::vector<std::string> signal_columns(const Run& run) {
  std::vector<std::string> names{"formula"};
  for (const auto& [name, value] : summary({}, run.nuclei)) names.push_back(name);
  return names;
}

std::vector<std::string> geometry_columns(const Run& /*run*/) {
  std::vector<std::string> names{"formula"};
  for (const auto& [name, value] : summary(SpatialSymmetry())) names.push_back(name);
  return names;
}

std::vector<std::string> pose_columns(const Run& /*run*/) {
  return {"rmsd", "atom_count", "part", "exact"};
}

std::vector<std::string> member_columns(const Run& run) {
  if (run.matrix.empty()) return {"duplicate_of"};
  std::vector<std::string> names(run.matrix.size());
  std::ranges::transform(run.matrix, names.begin(),
                         [](std::int64_t number) { return fmt::format("rmsd_{}", number); });
  return names;
}

std::string table_header(const Run& run, Columns columns, char separator) {
  std::string out;
  for (const std::string& name : run.columns) append_cell(out, name, separator);
  std::vector<std::string> ours{"record"};
  if (run.columns.empty()) ours.insert(ours.end(), {"name", "smiles"});
  std::ranges::move(columns(run), std::back_inserter(ours));
  ours.emplace_back("error");
  for (std::string& name : ours) {
    while (std::ranges::find(run.columns, name, lowercase) != run.columns.end())
      name.insert(0, "wlsym_");
    append_cell(out, name, separator);
  }
  out.back() = '\n';
  return out;
}

void write_row(const Classified& item, const Sink& sink, char separator) {
  const Equivalence& result = item.result;
  std::string& out = sink.text;
  const auto end_cell = [&] { out += separator; };
  const auto count = [&](std::size_t number) {
    append_number(out, static_cast<std::int64_t>(number));
    end_cell();
  };
  const auto classes = [&](const auto& lists) {
    append_classes(out, lists);
    end_cell();
  };
  const auto numbers = [&](const std::vector<int>& list, int shift) {
    append_numbers(out, list, shift);
    end_cell();
  };
  begin_row(out, item.record, sink.run, separator);
  out.append(formula(item.molecule)) += separator;
  count(result.atoms.size());
  count(result.atom_classes.size());
  count(result.bond_classes.size());
  classes(result.atom_classes);
  if (item.options.torsions) {
    classes(result.angle_classes);
    classes(result.torsion_classes);
  }
  if (item.options.ranks) numbers(result.atom_ranks, 0);
  if (item.options.pairs) count(result.pair_class_count);
  if (item.options.stereo != Stereo::ignore) numbers(result.stereo_unspecified, 1);
  out.append(result.group_order).append(1, separator).append(result.exact ? "true" : "false");
  end_cell();
  out += '\n';
}

void write_row(const Signals& item, const Sink& sink, char separator) {
  begin_row(sink.text, item.record, sink.run, separator);
  sink.text += formula(item.molecule) + separator;
  for (const auto& [name, value] : summary(item.spectrum, sink.run.nuclei))
    append_cell(sink.text, value, separator);
  sink.text += '\n';
}

void write_row(const Geometry& item, const Sink& sink, char separator) {
  begin_row(sink.text, item.record, sink.run, separator);
  sink.text += formula(item.molecule) + separator;
  for (const auto& [name, value] : summary(item.result)) append_cell(sink.text, value, separator);
  sink.text += '\n';
}

void write_row(const Pose& item, const Sink& sink, char separator) {
  const Alignment& found = item.alignment;
  begin_row(sink.text, item.record, sink.run, separator);
  sink.text += fmt::format("{1:.6f}{0}{2}{0}", separator, found.rmsd, found.atoms.size());
  append_cell(sink.text, found.part, separator);
  sink.text += fmt::format("{}{}\n", found.exact, separator);
}

void write_row(const Member& item, const Sink& sink, char separator) {
  begin_row(sink.text, item.record, sink.run, separator);
  for (const double value : item.rmsds)
    sink.text.append(std::isnan(value) ? "" : fmt::format("{:.6f}", value)) += separator;
  if (item.rmsds.empty())
    sink.text.append(item.duplicate_of ? std::to_string(*item.duplicate_of) : "") += separator;
  sink.text += '\n';
}

void write_row(const Failed& item, const Sink& sink, Columns columns, char separator) {
  begin_row(sink.text, item.record, sink.run, separator);
  sink.text.append(columns(sink.run).size(), separator);
  append_cell(sink.text, item.cause, separator);
  sink.text.back() = '\n';
}

}  // namespace wlsym::io
