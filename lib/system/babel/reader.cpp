#include "system/open.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "formats/read/inchi.hpp"
#include "formats/read/sdf.hpp"
#include "system/babel/conversion.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::system {
namespace {

constexpr std::size_t kCopyChunk = 1 << 16;

/// From ChemDraw files Open Babel takes each atom's drawn bonds for its whole valence.
void forget_valences(std::string& block) {
  std::string result;
  std::string_view rest = block;
  for (int count = 0; !rest.empty(); ++count) {
    std::string line(take_line(rest));
    if (const std::size_t at = line.find(" VAL="); line.starts_with("M  V30") && at < line.size()) {
      line.erase(at, line.find(' ', at + 1) - at);
    } else if (count > 3 && line.size() >= 69 && !line.starts_with('M')) {
      line.replace(48, 3, "  0");
    }
    result.append(line) += '\n';
  }
  block = std::move(result);
}

/// A line of Open Babel's block is none of the user's file.
Molecule parse_converted(const Record& record, bool as_drawn, Toolkit toolkit) {
  try {
    return as_drawn ? parse_molblock(record.text, toolkit) : toolkit->parse_atoms(record.text);
  } catch (const InputError& error) {
    throw InputError(error.what());
  }
}

void doubt_unknown_atoms(Molecule& molecule, const std::string& remedy) {
  std::vector<int> unknown;
  for (int atom = 0; atom < std::ssize(molecule.atoms); ++atom) {
    if (molecule.atoms[atom].element == 0 && molecule.atoms[atom].label == 0)
      unknown.push_back(atom);
  }
  warn_at(molecule, kind::kGuessedElement, "Open Babel finds no element at {}; " + remedy, unknown);
}

Molecule from_drawing(const Record& record, Toolkit toolkit) {
  Molecule molecule = parse_converted(record, true, toolkit);
  if (record.context == "cdx")
    doubt_unknown_atoms(molecule, "expand text labels, or save the file as CDXML");
  molecule.provenance.emplace_back("atoms, bonds and hydrogens: as Open Babel reads them");
  return molecule;
}

Molecule from_inchi(const Record& record, Toolkit toolkit) {
  return place_mobile_hydrogens(parse_converted(record, true, toolkit), record.context);
}

/// Of a format without bonds, only the atoms and their positions are taken.
Molecule from_positions(const Record& record, Toolkit toolkit) {
  const Molecule atoms = parse_converted(record, false, toolkit);
  molecule::Draft draft{.calculation = true};
  for (std::size_t i = 0; i < atoms.atoms.size(); ++i) {
    draft.add({atoms.atoms[i].element, -1, atoms.atoms[i].isotope},
              atoms.positions.empty() ? Point{} : atoms.positions[i]);
  }
  doubt_unknown_atoms(draft.molecule, "give a file with element symbols");
  if (is_one_of(lowercase(record.context),
                "vasp poscar contcar castep pwscf abinit xsf axsf res ins fract config contff mdff "
                "posff")) {
    warn(draft.molecule, kind::kCellIgnored,
         "the cell is not read, so molecules may be cut at its walls; "
         "give a CIF or an extended XYZ file");
  }
  draft.molecule.provenance.emplace_back("atoms: as Open Babel reads them");
  return molecule::finish(std::move(draft));
}

/// Open Babel holds each molecule back until it has read the next, so when it dies, the record that
/// is due may be innocent. That record then gets a run of its own, and the rest a fresh one.
class BabelReader : public Reader {
 public:
  BabelReader(std::string format, const InputOptions& options)
      : format_(std::move(format)), timeout_(options.timeout) {
    if (!drawn()) arguments_.emplace_back("-ab");            // it need not look for bonds
    if (format_ == "inchi") arguments_.emplace_back("-an");  // a title follows
    if (format_ == "inchi" && options.stereo) arguments_.emplace_back("--gen2D");
  }

 protected:
  [[nodiscard]] std::unique_ptr<Conversion> convert(
      const Descriptor& input, const std::vector<std::string>& extra = {}) const {
    std::vector<std::string> arguments = arguments_;
    arguments.insert(arguments.end(), extra.begin(), extra.end());
    return std::make_unique<Conversion>(format_, arguments, input, timeout_);
  }

  [[nodiscard]] bool drawn() const {
    return is_one_of(
        format_, "cml cmlr cdx cdjson inchi mrv ct mcdl wln pc pcjson rxn mdl mae maegz png crk2d");
  }

  void accept(std::string block, Record& record) const {
    record.set_parser(drawn() ? from_drawing : from_positions);
    if (format_ == "cdx") forget_valences(block);
    record.text = std::move(block);
    record.context = format_;
  }

  std::string format_;
  std::unique_ptr<Conversion> run_;

 private:
  double timeout_;
  std::vector<std::string> arguments_;
};

/// InChI is cut into lines first: every record has its number for a title, so none gets lost.
class InchiReader : public BabelReader {
 public:
  InchiReader(Lines lines, const InputOptions& options) : BabelReader("inchi", options) {
    try {
      std::size_t offset = 0;
      for (Record record; cut_inchi(lines, record); record = {}) {
        const std::string line =
            record.failure ? "" : fmt::format("{} {}\n", record.text, title(cuts_.size()));
        spool_.write(line);
        cuts_.push_back({offset, line.size(), record.line, record.name, record.failure});
        offset += line.size();
      }
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    run_ = convert(spool_);
  }

  bool next(Record& record) override {
    if (index_ == cuts_.size()) {
      if (failure_) std::rethrow_exception(failure_);
      return false;
    }
    Cut& cut = cuts_[index_];
    record.line = cut.line;
    record.name = std::move(cut.name);

    record.failure = cut.failure;
    if (!record.failure) fetch(record);
    ++index_;
    return true;
  }

  double progress() override {
    return static_cast<double>(index_) / static_cast<double>(cuts_.size() + 1);
  }

 private:
  struct Cut {
    std::size_t offset;
    std::size_t size;
    std::int64_t line;
    std::string name;
    std::exception_ptr failure;
  };

  static std::string title(std::size_t index) { return fmt::format("wlsym{}", index); }

  [[nodiscard]] std::unique_ptr<Conversion> convert_from(std::size_t first,
                                                         std::size_t last) const {
    const Descriptor part = Descriptor::temporary();
    const std::size_t end = cuts_[last].offset + cuts_[last].size;
    for (std::size_t at = cuts_[first].offset; at < end; at += kCopyChunk) {
      part.write(spool_.read_at(at, std::min(kCopyChunk, end - at)));
    }
    return convert(part);
  }

  void fetch(Record& record) {
    if (!run_) run_ = convert_from(index_, cuts_.size() - 1);
    if (!held_) held_ = run_->next();
    std::string cause;
    if (!held_) {
      const bool alone = index_ + 1 == cuts_.size() && !run_->trouble().empty();
      if (!alone) {
        run_ = convert_from(index_, index_);
        held_ = run_->next();
      }
      cause = run_->trouble();
      run_.reset();
    }
    if (held_ && trim(held_->substr(0, held_->find('\n'))) == title(index_)) {
      const Cut& cut = cuts_[index_];
      record.set_parser(from_inchi);
      record.text = std::move(*held_);
      record.context = spool_.read_at(cut.offset, cut.size);
      held_.reset();
      return;
    }
    // Otherwise Open Babel skipped this record, and what it sent belongs to a later one.
    if (!run_ || (held_ && !held_->starts_with("wlsym"))) held_.reset();
    record.fail(
        InputError(cause.empty() ? "Open Babel cannot read this " + format_ + " record" : cause));
  }

  Descriptor spool_ = Descriptor::temporary();
  std::vector<Cut> cuts_;
  std::exception_ptr failure_;  // due after the last cut
  std::size_t index_ = 0;
  std::optional<std::string> held_;
};

/// For the other formats, where Open Babel itself is told to skip what was already read.
class WholeReader : public BabelReader {
 public:
  WholeReader(Source& bytes, const std::string& format, const InputOptions& options)
      : BabelReader(format, options) {
    std::string buffer(kCopyChunk, 0);
    std::size_t size = 0;
    while (const std::size_t count = bytes.read(buffer)) {
      spool_.write({buffer.data(), count});
      size += count;
      if (size > limits::kFileBytes) {
        throw LimitError(
            fmt::format("a {} file may have at most {} MiB", format, limits::kFileBytes >> 20));
      }
    }
    run_ = convert(spool_);
  }

  bool next(Record& record) override {
    if (ended_) return false;
    const std::string number = std::to_string(++count_);
    if (!run_) run_ = convert(spool_, {"-f", number});
    std::optional<std::string> block = run_->next();
    if (!block && run_->trouble().empty()) {
      ended_ = true;
      const std::string complaint = run_->complaint();
      if (count_ > 1 && complaint.empty()) return false;
      throw InputError(fmt::format("Open Babel finds no {}molecule in this {} file{}",
                                   count_ > 1 ? "further " : "", format_, complaint));
    }
    if (!block) {
      const std::string cause = run_->trouble();
      if (failed_) throw InputError(cause + ", and cannot get past that record");
      block = convert(spool_, {"-f", number, "-l", number})->next();
      run_.reset();
      if (!block) record.fail(InputError(cause));
    }
    failed_ = !block;
    if (!block) return true;
    record.name = trim(block->substr(0, block->find('\n')));
    if (record.name.starts_with("/dev/stdin")) record.name.clear();
    accept(std::move(*block), record);
    return true;
  }

 private:
  Descriptor spool_ = Descriptor::temporary();
  std::size_t count_ = 0;
  bool failed_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const InputOptions& options) {
  if (format == "inchi") return std::make_unique<InchiReader>(std::move(lines), options);
  // The text is UTF-8 by now, whatever an XML declaration says.
  struct Joined : Source {
    explicit Joined(Lines& all) : lines(all) {}
    std::size_t read(std::span<char> buffer) override {
      if (used == line.text.size()) {
        if (!lines.next(line)) return 0;
        if (line.too_long) throw LimitError(too_long_message());
        if (line.text.starts_with("<?xml")) line.text.erase(0, line.text.find('>') + 1);
        line.text += '\n';
        used = 0;
      }
      const std::size_t count = line.text.copy(buffer.data(), buffer.size(), used);
      used += count;
      return count;
    }
    Lines& lines;
    Line line;
    std::size_t used = 0;
  } text(lines);
  return std::make_unique<WholeReader>(text, format, options);
}

std::unique_ptr<Reader> read_with_babel(std::unique_ptr<Source> bytes, const std::string& format,
                                        const InputOptions& options) {
  return std::make_unique<WholeReader>(*bytes, format, options);
}

}  // namespace wlsym::system
