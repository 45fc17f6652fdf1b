// JSON Lines, tables, SDF and text.
#include "jobs/common/writers.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/sdf.hpp"
#include "formats/write/json.hpp"
#include "formats/write/sdf.hpp"
#include "formats/write/table.hpp"
#include "formats/write/text.hpp"

namespace wlsym::jobs {
namespace {

using formats::append_cell;
using formats::Json;

Fields<Answer> fields_for(const Job& job, unsigned targets) {
  Fields<Answer> fields = job.fields();
  std::erase_if(fields, [&](const Field<Answer>& field) { return (field.targets & targets) == 0; });
  return fields;
}

Json begin_json(const Task& task) {
  const Record& record = task.record;
  Json json(task.text, task.drain);
  json.open('{').key("record").number(record.number).key("name").text(record.name);
  if (task.run.several_inputs) json.key("source").text(record.origin->label);
  if (!record.member.empty()) json.key("member").text(record.member);
  return json;
}

void end_json(const Task& task, Json& json) {
  if (!task.warnings.empty()) formats::write_warnings(json, task.warnings);
  json.close('}');
  task.text += '\n';
}

/// CSV or TSV. If the input was a table, its columns come first.
class TableWriter {
 public:
  TableWriter(const Job& job, const Run& run, char separator) : separator_(separator) {
    for (Field<Answer>& field : fields_for(job, kTable))
      columns_.push_back({field.name, field.since, Column::field, std::move(field.tell)});
    columns_.push_back({"error", Since::v1_1, Column::error});
    columns_.push_back({"warnings", Since::v1_2, Column::warnings});
    if (run.several_files) columns_.push_back({"source", Since::v1_2, Column::source});
    std::ranges::stable_sort(columns_, {}, &Column::since);
  }

  [[nodiscard]] std::string header(const Run& run) const {
    std::string out;
    for (const std::string& name : run.columns) append_cell(out, name, separator_);
    std::vector<std::string> ours{"record"};
    if (run.columns.empty()) ours.insert(ours.end(), {"name", "smiles"});
    std::ranges::transform(columns_, std::back_inserter(ours), &Column::name);
    for (std::string& name : ours) {
      while (std::ranges::find(run.columns, name, lowercase) != run.columns.end())
        name.insert(0, "wlsym_");
      append_cell(out, name, separator_);
    }
    out.back() = '\n';
    return out;
  }

  /// With an answer, or else with the cause of its failure.
  void write_row(const Task& task, const Answer* answer, std::string_view cause) const {
    std::string& out = task.text;
    begin_row(task);
    for (const Column& column : columns_) {
      if (column.kind == Column::field && answer != nullptr) {
        append_field(column, *answer);
      } else if (column.kind == Column::error && answer == nullptr) {
        append_cell(out, cause, separator_);
      } else if (column.kind == Column::warnings && !task.warnings.empty()) {
        append_cell(out, formats::as_flags(formats::joined(task.warnings, "; ", &Warning::text)),
                    separator_);
      } else if (column.kind == Column::source) {
        append_cell(out, source_of(task.record), separator_);
      } else {
        out += separator_;
      }
    }
    out.back() = '\n';
  }

 private:
  struct Column {
    std::string name;
    Since since;
    enum Kind { field, error, warnings, source } kind;
    Field<Answer>::Teller tell{};
  };

  void begin_row(const Task& task) const {
    const Record& record = task.record;
    std::string& out = task.text;
    for (std::size_t c = 0; c < task.run.columns.size(); ++c)
      append_cell(out, c < record.cells.size() ? record.cells[c] : "", separator_);
    append_number(out, record.number);
    out += separator_;
    if (!task.run.columns.empty()) return;
    // Unlike a cell of the user's, a name is text even if it looks like a number.
    const bool signed_number =
        contains("+-", record.name.substr(0, 1)) && to_number<double>(record.name);
    append_cell(out, signed_number ? "'" + record.name : record.name, separator_);
    append_cell(out, record.kind == Record::Kind::smiles ? std::string_view(record.text) : "",
                separator_);
  }

  void append_field(const Column& column, const Answer& answer) const {
    std::string& out = answer.task.text;
    const std::size_t start = out.size();
    formats::CellValues cell(out, kTable);
    column.tell(answer, cell);
    if (!cell.has_text()) {
      out += separator_;
      return;
    }
    const std::string text = out.substr(start);
    out.resize(start);
    append_cell(out, text, separator_);
  }

  std::vector<Column> columns_;
  char separator_;
};

Output table_output(std::string_view format, char separator) {
  return {format, [separator](const Job& job, const Run& run) {
            const auto table = std::make_shared<const TableWriter>(job, run, separator);
            return Writer{
                [table](const Answer& answer) {
                  answer.for_each_row([&] { table->write_row(answer.task, &answer, {}); });
                },
                [table](Task& task, const std::string& cause) {
                  table->write_row(task, nullptr, cause);
                },
                table->header(run)};
          }};
}

void write_sdf_record(const Fields<Answer>& fields, const std::string& block,
                      const Answer& answer) {
  formats::DataFields data = formats::cells_as_fields(answer.task.record);
  for (const Field<Answer>& field : fields) {
    const bool per_atom = (field.targets & kSdfAtoms) != 0;
    std::string text;
    formats::CellValues cell(text, per_atom ? kSdfAtoms : kSdf);
    field.tell(answer, cell);
    if (!text.empty())
      data.emplace_back((per_atom ? "atom.iprop.wlsym_" : "wlsym_") + field.name,
                        formats::wrapped(text));
    // With added hydrogens, a second list of another name gives RDKit the same atom property.
    if (per_atom && words(text).size() > answer.molecule.atoms.size()) {
      const Molecule written = formats::parse_molblock(block, answer.task.toolkit);
      data.emplace_back("atom.prop.wlsym_" + field.name,
                        formats::wrapped(formats::list_without_hydrogens(text, written)));
    }
  }
  formats::append_sdf(answer.task.text, block, data);
}

void write_failed_json(Task& task, const std::string& cause) {
  if (task.streamed) task.text += "],";
  Json json = task.streamed ? Json(task.text) : begin_json(task);
  end_json(task, json.key("error").text(cause));
}

/// A lone argument has its error on standard error already, right under the command.
void write_failed_text(Task& task, const std::string& cause) {
  if (task.record.origin->argument && !task.run.several_inputs) return;
  formats::append_title(task.text, task.record, "error: " + printable(cause));
}

}  // namespace

Output json_output() {
  return {"jsonl", [](const Job& job, const Run&) {
            const auto write = [fields = fields_for(job, kJson)](const Answer& answer) {
              Json json = begin_json(answer.task);
              formats::JsonValues values(json);
              tell_fields(fields, answer, values);
              end_json(answer.task, json);
            };
            return Writer{write, write_failed_json};
          }};
}

Output csv_output() { return table_output("csv", ','); }
Output tsv_output() { return table_output("tsv", '\t'); }

Output sdf_output(std::function<std::string(const Answer&)> block) {
  return {"sdf", [block = std::move(block)](const Job& job, const Run&) {
            const auto write = [block,
                                fields = fields_for(job, kSdf | kSdfAtoms)](const Answer& answer) {
              write_sdf_record(fields, block(answer), answer);
            };
            return Writer{write, [](Task& task, const std::string& cause) {
                            formats::append_failed_sdf(task.text, task.record, cause);
                          }};
          }};
}

Output text_output(std::function<void(const Answer&)> write) {
  return {"text", [write = std::move(write)](const Job&, const Run&) {
            return Writer{write, write_failed_text};
          }};
}

Output plain_output(std::string_view format, std::function<void(const Answer&)> write) {
  return {format, [write = std::move(write)](const Job&, const Run&) { return Writer{write}; }};
}

}  // namespace wlsym::jobs
