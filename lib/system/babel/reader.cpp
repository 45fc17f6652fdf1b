#include "system/open.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "formats/read/sdf.hpp"
#include "system/babel/conversion.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::system {
namespace {

constexpr std::size_t kCopyChunk = 1 << 16;

/// A line of Open Babel's block is none of the user's file.
Molecule parse_converted(const Record& record, bool as_drawn, Toolkit toolkit) {
  try {
    return as_drawn ? parse_molblock(record.text, toolkit) : toolkit->parse_atoms(record.text);
  } catch (const InputError& error) {
    throw InputError(error.what());
  }
}

/// What the start of a file says of its charge and multiplicity, which Open Babel does not pass on.
struct StatedSpin {
  std::optional<int> charge;
  std::optional<int> multiplicity;
};

StatedSpin stated_spin(const std::string& format, std::string_view start) {
  std::string text = " ";  // in lower case, with single spaces
  for (const std::string_view word : words(start, " \t\n")) text += lowercase(word) + ' ';
  const auto after = [&](std::string_view key) -> std::optional<int> {
    const std::size_t at = text.find(key);
    if (at == std::string::npos) return std::nullopt;
    const auto rest = words(std::string_view(text).substr(at + key.size(), 20), " ,");
    return rest.empty() ? std::nullopt : to_number<std::int8_t>(rest[0]);
  };
  if (is_one_of(format, "fchk fch fck")) return {after(" charge i "), after(" multiplicity i ")};
  if (is_one_of(format, "gamin inp")) return {after(" icharg="), after(" mult=")};
  if (!is_one_of(format, "mop mopcrt mopin mpc")) return {};
  StatedSpin spin{after(" charge="), std::nullopt};
  for (int multiplicity = 1;
       const char* word : {" singlet ", " doublet ", " triplet ", " quartet "}) {
    // The title may have such a word too.
    if (contains(lowercase(fmt::format(" {} ", start.substr(0, start.find('\n')))), word))
      spin.multiplicity = multiplicity;
    ++multiplicity;
  }
  return spin;
}

Molecule from_drawing(const Record& record, Toolkit toolkit) {
  Molecule molecule = parse_converted(record, true, toolkit);
  molecule.provenance.emplace_back("atoms, bonds and hydrogens: as Open Babel reads them");
  return molecule;
}

/// Of a format without bonds, only the atoms and their positions are taken.
Molecule from_positions(const Record& record, const StatedSpin& spin, Toolkit toolkit) {
  const Molecule atoms = parse_converted(record, false, toolkit);
  molecule::Draft draft{.calculation = true,
                        .charge = spin.charge,
                        .multiplicity = spin.multiplicity > 0 ? spin.multiplicity : std::nullopt};
  for (std::size_t i = 0; i < atoms.atoms.size(); ++i) {
    draft.add({atoms.atoms[i].element, -1, atoms.atoms[i].isotope},
              atoms.positions.empty() ? Point{} : atoms.positions[i]);
  }
  std::vector<int> unknown;
  for (int atom = 0; atom < std::ssize(atoms.atoms); ++atom) {
    if (atoms.atoms[atom].element == 0) unknown.push_back(atom);
  }
  warn_at(draft.molecule, kind::kGuessedElement,
          "Open Babel finds no element at {}; give a file with element symbols", unknown);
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
  BabelReader(Source& bytes, const std::string& format, const InputOptions& options)
      : format_(format), timeout_(options.timeout) {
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
    run_ = convert({});
  }

  bool next(Record& record) override {
    if (ended_) return false;
    const std::string number = std::to_string(++count_);
    if (!run_) run_ = convert({"-f", number});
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
      block = convert({"-f", number, "-l", number})->next();
      run_.reset();
      if (!block) record.fail(InputError(cause));
    }
    failed_ = !block;
    if (!block) return true;
    record.name = trim(block->substr(0, block->find('\n')));
    if (record.name.starts_with("/dev/stdin")) record.name.clear();
    // Only the first molecule's charge is known.
    const StatedSpin spin =
        count_ == 1 ? stated_spin(format_, spool_.read_at(0, kCopyChunk)) : StatedSpin{};
    record.set_parser([spin, as_drawn = drawn()](const Record& own, Toolkit toolkit) {
      return as_drawn ? from_drawing(own, toolkit) : from_positions(own, spin, toolkit);
    });
    record.text = std::move(*block);
    record.context = format_;
    return true;
  }

 private:
  [[nodiscard]] bool drawn() const {
    return is_one_of(format_, "cdjson ct mcdl wln pc pcjson mae maegz png crk2d");
  }

  [[nodiscard]] std::unique_ptr<Conversion> convert(std::vector<std::string> arguments) const {
    if (!drawn()) arguments.emplace_back("-ab");  // it need not look for bonds
    return std::make_unique<Conversion>(format_, arguments, spool_, timeout_);
  }

  std::string format_;
  double timeout_;
  std::unique_ptr<Conversion> run_;
  Descriptor spool_ = Descriptor::temporary();
  std::size_t count_ = 0;
  bool failed_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const InputOptions& options) {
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
  return std::make_unique<BabelReader>(text, format, options);
}

}  // namespace wlsym::system
