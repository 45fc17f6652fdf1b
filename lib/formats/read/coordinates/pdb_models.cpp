// Cuts a PDB file into models. CONECT lines stand after the last model and hold for all, so the
// models wait, in a spool if they are many, until those have come.
#include "base/text.hpp"
#include "formats/read/coordinates/pdb.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

/// Coordinates in their columns, under a record name that is damaged.
bool is_garbled_atom(std::string_view line) {
  return has_pdb_coordinates(line) && !is_pdb_atom(line) && to_number<int>(columns(line, 6, 5)) &&
         to_number<double>(columns(line, 30, 8)) && to_number<double>(columns(line, 46, 8)) &&
         !line.starts_with('#') && !is_one_of(columns(line, 0, 6), "SIGATM REMARK TER");
}

class PdbReader : public LineReader {
 public:
  PdbReader(Lines lines, const InputOptions& options)
      : LineReader(std::move(lines)), open_spool_(options.open_spool) {}

  bool next(Record& record) override {
    if (waiting_.empty()) read_entry();
    if (waiting_.empty()) {
      if (failure_) std::rethrow_exception(failure_);
      return false;
    }
    Model& model = waiting_.front();
    record.set_parser(parse_pdb);
    record.line = model.line;
    record.name = std::move(model.name);
    record.failure = model.failure;
    if (model.unclosed && closes_models_ && !record.failure)
      record.fail(InputError("this model has no ENDMDL, so it may be cut short", model.line));
    record.text =
        model.size > 0 ? spool_->read_at(model.offset, model.size) : std::move(model.text);
    record.context = bonds_;
    waiting_.pop_front();
    return true;
  }

  bool ready() override { return !waiting_.empty() || lines_.ready(); }

 private:
  struct Model {
    std::int64_t line;
    std::string name;
    std::exception_ptr failure;
    std::string text;  // unless it is in the spool
    std::size_t offset = 0;
    std::size_t size = 0;
    bool unclosed = false;
  };

  /// Up to END, or to the end of some CONECT lines.
  void read_entry() {
    bonds_.clear();
    name_.clear();
    spool_.reset();
    spooled_ = 0;
    try {
      for (Record model; !failure_ && read_model(model); model = {}) {
        hold(std::move(model));
        if (read_bonds()) return;
      }
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
  }

  /// False if there are no more models.
  bool read_model(Record& model) {
    bool atoms = false;
    bool titled = false;
    std::int64_t opened_at = 0;  // the line MODEL
    unclosed_ = false;
    for (Line line; next_line(line);) {
      if (is_pdb_atom(line.text)) break_before("MODEL ", line);
      const std::string_view text = line.text;
      const bool numbered = text.starts_with("MODEL");
      const bool opens = numbered || text.starts_with("COMPND") || text.starts_with("HEADER");
      const bool ends = trim(text) == "END" || text.starts_with("CONECT");
      if (atoms ? opens || ends : numbered && opened_at > 0) {
        lines_.put_back(line);
        unclosed_ &= !ends;
        break;
      }
      if (text.starts_with("ENDMDL") && (atoms || opened_at > 0)) {
        closes_models_ = true;
        unclosed_ = false;
        break;
      }
      if (numbered) opened_at = line.number;
      unclosed_ |= numbered;
      if (is_garbled_atom(text)) {
        model.fail(InputError("this looks like an atom, but is no ATOM or HETATM", line.number));
        if (model.line == 0) model.line = line.number;
        atoms = true;
      }
      const std::string_view title = text.starts_with("HEADER")   ? wlsym::columns(text, 62, 4)
                                     : text.starts_with("COMPND") ? wlsym::columns(text, 6, 66)
                                     : text.starts_with("REMARK  Name =")
                                         ? wlsym::columns(text, 14, 200)
                                         : "";
      if (!title.empty() && !std::exchange(titled, true)) name_ = title;
      const bool wanted = is_pdb_atom(text) || text.starts_with("REMARK SMILES") ||
                          text.starts_with("BEGIN_RES") || text.starts_with("TORSDOF");
      if (model.line == 0 && !wanted) continue;
      if (model.line == 0) model.line = line.number;
      model.append(wanted ? text : "");
      atoms |= is_pdb_atom(text);
    }
    if (atoms || opened_at == 0) return atoms;
    model.line = opened_at;
    model.fail(InputError("this model has no atoms", opened_at));
    return true;
  }

  /// Returns whether the entry ends here.
  bool read_bonds() {
    Record bonds;
    bool ended = false;
    for (Line line; !ended && next_filled(line);) {
      const std::string_view text = line.text;
      ended = trim(text) == "END";
      if (text.starts_with("CONECT")) {
        bonds.append(text);
      } else if (!ended && !text.starts_with("MASTER") && !text.starts_with("ENDMDL") &&
                 !text.starts_with("TER")) {
        lines_.put_back(line);
        break;
      }
    }
    if (bonds.failure) std::rethrow_exception(bonds.failure);
    bonds_ = std::move(bonds.text);
    // A PDBQT has no CONECT lines, so its poses need not wait.
    return ended || !bonds_.empty() || docking_;
  }

  void hold(Record record) {
    constexpr std::size_t kInMemory = 1 << 24;
    docking_ = contains(record.text, "\nTORSDOF");
    held_bytes_ = (waiting_.empty() ? 0 : held_bytes_) + record.text.size();
    Model& model =
        waiting_.emplace_back(Model{record.line, name_, record.failure, std::move(record.text)});
    model.unclosed = unclosed_;
    if (held_bytes_ <= kInMemory || open_spool_ == nullptr) return;
    if (!spool_) spool_ = open_spool_();
    spool_->append(model.text);
    model.size = std::exchange(model.text, {}).size();
    model.offset = std::exchange(spooled_, spooled_ + model.size);
  }

  std::deque<Model> waiting_;
  std::string bonds_;
  std::string name_;
  bool docking_ = false;
  bool unclosed_ = false;       // the last model had MODEL, but no ENDMDL
  bool closes_models_ = false;  // some programs never write ENDMDL
  std::size_t held_bytes_ = 0;
  std::unique_ptr<Spool> (*open_spool_)();
  std::unique_ptr<Spool> spool_;
  std::size_t spooled_ = 0;
  std::exception_ptr failure_;  // due after those that wait
};

}  // namespace

std::unique_ptr<Reader> read_pdb(Lines lines, const InputOptions& options) {
  return std::make_unique<PdbReader>(std::move(lines), options);
}

}  // namespace wlsym::formats
