// The outputs of quantum chemistry programs, read by the table in markers.hpp. Each molecule gives
// one record, with its last geometry. Within a job, a geometry replaces the one before it of the
// same atoms. A later job does so only if it starts where that one ended, in the same state.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/read/coordinates/centers.hpp"
#include "formats/read/coordinates/markers.hpp"
#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

using markers::kMarkers;
using markers::Marker;
using markers::Says;

/// As markers spell it. No marker lies far into a line.
std::string marker_spelling(std::string_view line) {
  constexpr std::size_t kWidest = 200;
  std::string text = "^";
  for (const char c : trim(line.substr(0, kWidest))) {
    const bool space = c == ' ' || c == '\t';
    if (!space || text.back() != ' ') text += space ? ' ' : c;
  }
  return lowercase(text) + '$';
}

/// The program of the first line that says one of these, or empty.
std::string_view first_program(const std::deque<Line>& sample, Says one, Says other) {
  for (const Line& line : sample) {
    const std::string text = marker_spelling(line.text);
    for (const Marker& marker : kMarkers) {
      if ((marker.says == one || marker.says == other) && contains(text, marker.text))
        return marker.program;
    }
  }
  return {};
}

/// The words of a line that may be a row of atoms.
struct AtomRow {
  explicit AtomRow(std::string_view line) : text(line) {
    // MOPAC's labels stand in parentheses, and may hold anything.
    if (const std::size_t open = text.find('('); open != std::string::npos)
      text.replace(open, text.rfind(')') - open + 1, " ");
    fields = words(text, " \t*");  // a star marks a core potential, or what is optimized
    for (const std::string_view field : fields) {
      if (contains(field, ".") && to_real(field)) {
        decimals.push_back(field);
      } else if (const auto number = to_number<std::size_t>(field);
                 number && decimals.size() == 3) {
        last_numbers.push_back(*number);
      }
    }
  }
  AtomRow(const AtomRow&) = delete;
  AtomRow& operator=(const AtomRow&) = delete;

  /// Or a damaged one. A heading has no numbers, but xtb's comment does.
  [[nodiscard]] bool is_row() const { return decimals.size() >= 2 && !contains(text, "xtb:"); }
  [[nodiscard]] std::string_view field(std::size_t index) const {
    return index < fields.size() ? fields[index] : "";
  }

  std::string text;
  std::vector<std::string_view> fields;
  std::vector<std::string_view> decimals;
  std::vector<std::size_t> last_numbers;  ///< whole ones after the third decimal
};

/// One table of atoms, line by line.
class AtomTable {
 public:
  AtomTable(const markers::Table& table, std::int64_t first) : layout(table), line(first) {}

  markers::Table layout;
  std::int64_t line;
  Centers centers;

  [[nodiscard]] bool started() const { return decimals_ > 0; }
  [[nodiscard]] bool could_take(const Line& next) const {
    return AtomRow(next.text).decimals.size() == decimals_;
  }

  /// Whether this line, which is no row, is a proper end before the lines that come `next`.
  [[nodiscard]] bool ends_with(std::string_view text, const std::deque<Line>& next) const {
    if (trim(text).empty()) {
      // Spaces at the end of the file may be the start of a row, but MOPAC's archive ends so.
      if (next.empty()) return !layout.ruled && (text.empty() || layout.z_matrix);
      return !layout.ruled && !could_take(next[0]);
    }
    const std::string_view first = words(text)[0];
    const bool bond = layout.label == 3 && !next.empty() && !contains(text, ".");  // of a MOL block
    return bond || first.starts_with("---") || first.starts_with('$') ||
           is_one_of(first, "END TER CONECT * >");  // the last two open ORCA's footnotes
  }

  void add(const AtomRow& row, const Cursor& cursor) {
    const std::size_t x = layout.x;
    if (!started()) decimals_ = row.decimals.size();
    if (row.decimals.size() < x + 3 || (row.decimals.size() != decimals_ && !layout.z_matrix))
      cursor.fail("expected an element and three coordinates");
    Point position =
        cursor.point(row.decimals[x], row.decimals[x + 1], row.decimals[x + 2], layout.unit);
    if (const auto& numbers = row.last_numbers; layout.z_matrix && numbers.size() >= 3) {
      const Internal internal{{numbers.end()[-3], numbers.end()[-2], numbers.back()},
                              position[0],
                              kRadiansPerDegree * position[1],
                              kRadiansPerDegree * position[2]};
      if (internal.centers[0] > 0) position = centers.place(internal, cursor, {1, 0, 0});
    }
    const bool pdb = is_one_of(row.field(0), "ATOM HETATM");
    const std::string_view label = pdb ? row.fields.back() : row.field(layout.label);
    if (lowercase(label) == "tv" || label == "-2") return centers.add_edge(position);
    std::optional<molecule::Reading> element = element_of(label, row, cursor);
    if (!element) return centers.add_dummy(position);
    if (layout.mass >= 0 && layout.mass < std::ssize(row.decimals) && element->likely == 1)
      element->isotope = heavy_hydrogen(row.decimals[layout.mass]);
    centers.add_atom(*element, position);
  }

  /// 2 or 3, or else 0. The masses of other elements do not show whether an isotope was meant.
  static int heavy_hydrogen(std::string_view mass) {
    const int number = mass_number(mass);
    return number == 2 || number == 3 ? number : 0;
  }

 private:
  /// Nothing for a dummy, a ghost, a point charge or an embedding potential.
  std::optional<molecule::Reading> element_of(std::string_view label, const AtomRow& row,
                                              const Cursor& cursor) {
    using enum markers::Table::Element;
    if (layout.element == atomic_number) {
      constexpr std::string_view kGhostType = "1000";
      if (label == "0" || label == "-1" || row.field(2) == kGhostType) return std::nullopt;
      return cursor.element(label, centers.draft);
    }
    const int charge = layout.element == symbol ? -1 : mass_number(row.decimals[0]);
    const molecule::Reading by_charge{charge < molecule::kElementCount ? charge : -1};
    if (charge == 0) return std::nullopt;
    if (layout.element == nuclear_charge) return cursor.known(by_charge, row.decimals[0]);
    const std::string letters = lowercase(leading_letters(label));
    if (is_ghost(label) || is_one_of(letters, "gh da q") || letters.starts_with("bq") ||
        label == "-" || row.text.find_first_of(":>") != std::string::npos)
      return std::nullopt;
    const molecule::Reading by_symbol = molecule::read_symbol(letters);
    const bool named = by_symbol.likely < 0 && by_charge.likely > 0 &&
                       letters.starts_with(lowercase(element_symbol(charge))[0]);
    return cursor.known(named ? by_charge : by_symbol, label);
  }

  std::size_t decimals_ = 0;  // in the first row
};

struct SpinState {
  std::optional<int> charge;
  std::optional<int> multiplicity;

  [[nodiscard]] bool contradicts(const SpinState& other) const {
    return (charge && other.charge && charge != other.charge) ||
           (multiplicity && other.multiplicity && multiplicity != other.multiplicity);
  }
  void fill_from(const SpinState& other) {
    if (!charge) charge = other.charge;
    if (!multiplicity) multiplicity = other.multiplicity;
  }
};

/// What one job last said of one molecule.
struct Calculated {
  std::int64_t line = 0;
  int job = 0;
  molecule::Draft draft{};
  SpinState state{};
  std::optional<std::size_t> continues{};  ///< an earlier one, from whose geometry it started
  std::exception_ptr failure{};
  bool replaced = false;
};

/// However the same atoms are turned.
bool same_geometry(const std::vector<Point>& a, const std::vector<Point>& b) {
  constexpr double kDisplacement = 0.05;  // Å; a numerical derivative moves an atom by 0.01 or less
  const Point center_a = molecule::centroid(a).point();
  const Point center_b = molecule::centroid(b).point();
  for (std::size_t i = 0; i < a.size(); ++i) {
    using molecule::distance;
    if (std::abs(distance(a[i], center_a) - distance(b[i], center_b)) > kDisplacement ||
        std::abs(distance(a[i], a[0]) - distance(b[i], b[0])) > kDisplacement)
      return false;
  }
  return true;
}

class OutputReader : public JobReader {
 public:
  using JobReader::JobReader;

 private:
  bool read_job() override {
    if (!program_.empty()) return false;
    const std::deque<Line>& sample = lines_.peek(kLinesToABanner);
    program_ = first_program(sample, Says::banner, Says::program);
    if (program_.empty()) program_ = first_program(sample, Says::atoms, Says::atoms);
    if (program_.empty())
      throw InputError("this is no output of a program that wlsym knows, or it lists no atoms");
    charge_first_ = is_one_of(program_, markers::kChargeComesFirst);
    std::ranges::copy_if(kMarkers, std::back_inserter(markers_),
                         [&](const Marker& marker) { return marker.program == program_; });

    for (Line line; next_line(line);) take(line);
    if (table_) give_up_table(cut_off(table_->line));
    end_job(true);
    if (found_.empty()) throw no_geometry(0);
    add_records();
    return true;
  }

  [[nodiscard]] InputError no_geometry(std::int64_t line) const {
    return InputError(
        fmt::format("this {} job prints no geometry; give its input, or a file of its coordinates",
                    program_),
        line);
  }

  static std::exception_ptr cut_off(std::int64_t line) {
    return std::make_exception_ptr(InputError("the last geometry is cut off or damaged", line));
  }

  void take(const Line& line) {
    if (table_ && take_row(line)) return;
    const std::string text = marker_spelling(line.text);
    if (state_next_ && take_state(text)) return;
    for (const Marker& marker : markers_) {
      const std::size_t at = text.find(marker.text);
      if (at == std::string::npos) continue;
      const auto rest = words(std::string_view(text).substr(at + marker.text.size()), " ,:$");
      const auto value = std::ranges::find_if(rest, [](auto word) { return word[0] != '.'; });
      obey(marker, value == rest.end() ? "" : *value, line);
      if (marker.says == Says::nothing || marker.says == Says::atoms) return;
    }
  }

  /// `value` is the word after the marker.
  void obey(const Marker& marker, std::string_view value, const Line& line) {
    constexpr double kLargest = 10'000;
    const double number = to_real(value).value_or(NAN);
    const auto state_as = [&](std::optional<int> SpinState::*member, double whole, double least) {
      if (whole >= least && whole < kLargest) state().*member = std::lround(whole);
    };
    switch (marker.says) {
      case Says::banner:
      case Says::step:
        return end_job(false);
      case Says::job:
        end_job(true);
        job_without_atoms_ = line.number;
        return;
      case Says::atoms:
        table_.emplace(marker.table, line.number);
        if (marker.table.unit == 0) table_->layout.unit = number * molecule::kBohr;
        return;
      case Says::charge:
        return state_as(&SpinState::charge, number, -kLargest);
      case Says::multiplicity:
        return state_as(&SpinState::multiplicity, number, 1);
      case Says::first_multiplicity:
        if (!state().multiplicity) state_as(&SpinState::multiplicity, number, 1);
        return;
      case Says::unpaired:
        return state_as(&SpinState::multiplicity, number + 1, 1);
      case Says::spin:
        return state_as(&SpinState::multiplicity, 2 * std::abs(number) + 1, 1);
      case Says::neutral:
        return state().fill_from({0, std::nullopt});
      case Says::periodic:
        periodic_ |= value != "0";
        return;
      case Says::state_next:
        state_next_ = true;
        return;
      case Says::electrons:
        return count_electrons(words(line.text));
      case Says::hydrogen:
        return weigh_hydrogen(AtomRow(line.text).field(1), value);
      default:
        return;
    }
  }

  /// "read" keeps the state of the job before, unless it reads a file.
  bool take_state(std::string_view text) {
    const auto fields = words(text, " ,^$");
    if (fields.empty() || fields[0].starts_with('!')) return true;
    state_next_ = false;
    if (fields.size() < 2) return false;
    const int multiplicity = to_number<std::uint8_t>(fields[1]).value_or(0);
    stated_ = SpinState{};
    if (multiplicity > 0) stated_ = {to_number<std::int16_t>(fields[0]), multiplicity};
    return true;
  }

  /// For a job whose molecule came from another file.
  void count_electrons(const std::vector<std::string_view>& fields) {
    constexpr int kLastWithAllElectrons = 36;  // heavier atoms often have a core potential
    if (!current_ || fields.size() < 6) return;
    const auto alpha = to_number<std::uint16_t>(fields[2]);
    const auto beta = to_number<std::uint16_t>(fields[5]);
    if (!alpha || !beta) return;
    SpinState counted{-*alpha - *beta, std::abs(*alpha - *beta) + 1};
    for (const Atom& atom : found_[*current_].draft.molecule.atoms) {
      if (atom.element > kLastWithAllElectrons) counted.charge.reset();
      if (counted.charge) *counted.charge += atom.element;
    }
    found_[*current_].state.fill_from(counted);
  }

  void weigh_hydrogen(std::string_view number, std::string_view mass) {
    if (!current_) return;
    std::vector<Atom>& atoms = found_[*current_].draft.molecule.atoms;
    const std::size_t atom = to_number<std::size_t>(number).value_or(0) - 1;
    if (atom < atoms.size() && atoms[atom].element == molecule::kHydrogen)
      atoms[atom].isotope = AtomTable::heavy_hydrogen(mass);
  }

  /// Where a statement of the charge or the spin belongs.
  SpinState& state() {
    if (current_ && !charge_first_) return found_[*current_].state;
    return stated_ ? *stated_ : stated_.emplace();
  }

  /// Whether the line is a row of the table.
  bool take_row(const Line& line) {
    constexpr int kLongestHeading = 12;  // lines
    const AtomRow row(line.text);
    if (row.is_row()) {
      Cursor cursor(line.text, line.number);
      cursor.next();
      try {
        table_->add(row, cursor);
      } catch (const InputError&) {
        give_up_table(std::current_exception());
      }
      return true;
    }
    if (!table_->started()) {
      if (line.number > table_->line + kLongestHeading) table_.reset();
    } else if (is_as_long_as_the_last() || table_->ends_with(line.text, lines_.peek(1))) {
      if (table_->layout.corrects && current_) found_[*current_].replaced = true;
      accept({table_->line, job_, std::move(table_->centers.draft)});
      table_.reset();
    } else {
      give_up_table(cut_off(line.number));
    }
    return false;
  }

  /// Such a table is whole, whatever follows it, unless that is more rows.
  bool is_as_long_as_the_last() {
    return current_ && !lines_.peek(1).empty() &&
           found_[*current_].draft.molecule.atoms.size() ==
               table_->centers.draft.molecule.atoms.size() &&
           !table_->could_take(lines_.peek(1)[0]);
  }

  /// That costs the job its molecule, unless a whole table follows.
  void give_up_table(std::exception_ptr failure) {
    if (!table_->layout.optional) damage_ = std::move(failure);
    table_.reset();
  }

  void accept(Calculated next) {
    std::vector<Atom>& atoms = next.draft.molecule.atoms;
    if (atoms.empty()) return;
    damage_ = nullptr;
    job_without_atoms_ = 0;
    std::vector<int> elements;
    elements.reserve(atoms.size());
    for (const Atom& atom : atoms) elements.push_back(atom.element);
    const auto [latest, is_new] = latest_.try_emplace(std::move(elements), found_.size());
    next.state = stated_.value_or(SpinState{});
    if (!is_new) {
      Calculated& before = found_[latest->second];
      const bool same_job = before.job == job_;
      if (!stated_ && (same_job || charge_first_)) next.state = before.state;
      if (same_job && !next.state.contradicts(before.state)) {
        for (std::size_t i = 0; i < atoms.size(); ++i)  // not every table has masses
          atoms[i].isotope = std::max(atoms[i].isotope, before.draft.molecule.atoms[i].isotope);
        next.continues = before.continues;
      } else {
        if (same_geometry(before.draft.molecule.positions, next.draft.molecule.positions))
          next.continues = latest->second;
        latest->second = found_.size();
      }
    }
    stated_.reset();
    current_ = latest->second;
    found_.resize(std::max(found_.size(), *current_ + 1));
    found_[*current_] = std::move(next);
  }

  /// A banner or a step may come between a job's marker and its atoms, and is not the `whole` end.
  void end_job(bool whole) {
    if (damage_) {
      if (current_) found_[*current_].replaced = true;
      found_.push_back({.failure = std::exchange(damage_, nullptr)});
      job_without_atoms_ = 0;
    } else if (whole && job_without_atoms_ > 0) {
      found_.push_back({.failure = std::make_exception_ptr(no_geometry(job_without_atoms_))});
    } else if (stated_ && !charge_first_ && !found_.empty()) {
      accept({found_.back().line, job_, found_.back().draft});  // the same atoms in a new state
    }
    if (!charge_first_) stated_.reset();
    current_.reset();
    ++job_;
  }

  void add_records() {
    for (Calculated& each : found_) {
      if (!each.continues || each.state.contradicts(found_[*each.continues].state)) continue;
      each.state.fill_from(found_[*each.continues].state);
      found_[*each.continues].replaced |= !each.replaced;
    }
    for (Calculated& each : found_) {
      if (each.failure) add_failure({}, each.failure);
      if (each.failure || each.replaced) continue;
      molecule::Draft& draft = each.draft;
      draft.computed = true;
      draft.charge = each.state.charge;
      draft.multiplicity = each.state.multiplicity;
      draft.molecule.provenance.push_back(
          fmt::format("atoms: the last geometry that {} printed", program_));
      if (periodic_) {
        warn(draft.molecule, kind::kCellIgnored,
             "the cell is not read, so molecules may be cut at its walls; "
             "give a CIF or an extended XYZ file");
      }
      add({.line = each.line}, std::move(draft));
    }
  }

  std::string_view program_;
  std::vector<Marker> markers_;  // the program's
  bool charge_first_ = false;
  bool periodic_ = false;

  std::vector<Calculated> found_;
  std::map<std::vector<int>, std::size_t> latest_;  // in `found_`, by the elements

  int job_ = 0;
  std::int64_t job_without_atoms_ = 0;  // its line
  std::optional<std::size_t> current_;  // the job's last geometry, in `found_`
  std::optional<SpinState> stated_;     // for the next geometry
  bool state_next_ = false;
  std::optional<AtomTable> table_;
  std::exception_ptr damage_;  // of the job's last table
};

}  // namespace

std::unique_ptr<Reader> read_program_output(Lines lines) {
  return std::make_unique<OutputReader>(std::move(lines));
}

bool is_program_output(const std::deque<Line>& sample) {
  return !first_program(sample, Says::banner, Says::program).empty();
}

}  // namespace wlsym::formats
