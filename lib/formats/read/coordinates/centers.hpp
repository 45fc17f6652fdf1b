#pragma once

#include <array>
#include <deque>
#include <numbers>
#include <vector>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/record.hpp"

/// What the inputs and outputs of quantum chemistry programs share.
namespace wlsym::formats {

inline constexpr double kRadiansPerDegree = std::numbers::pi / 180;

/// A row of a Z-matrix: a distance to one earlier center, an angle with a second, and a dihedral
/// with a third. The first three rows leave out what they cannot have.
struct Internal {
  std::array<std::size_t, 3> centers{};  ///< counted from 1
  double length = 0;
  double angle = 0;  ///< in radians
  double dihedral = 0;
};

/// The numbered points of a calculation: atoms, and dummies that a Z-matrix may refer to.
class Centers {
 public:
  molecule::Draft draft{.calculation = true};

  [[nodiscard]] std::size_t size() const { return points_.size(); }

  /// Where the next center lies. The second one lies along `first_bond`.
  [[nodiscard]] Point place(const Internal& row, const Cursor& line,
                            molecule::Vector first_bond = {0, 0, 1}) const;

  void add_atom(const molecule::Reading& element, const Point& position);
  void add_dummy(const Point& position);
  /// A translation vector, which makes the calculation periodic.
  void add_edge(const Point& edge);

 private:
  std::vector<Point> points_;
  std::vector<molecule::Vector> edges_;
};

/// Takes the charge and the multiplicity from these words, or blames the line.
void set_state(molecule::Draft& draft, std::string_view charge, std::string_view multiplicity,
               const Cursor& line);

/// The mass number for a stated mass, or 0 for nonsense.
int mass_number(std::string_view mass);

/// For a format in which one job may give any number of records.
class JobReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) final;

 protected:
  /// Reads on, and adds what records it finds. False at the end.
  virtual bool read_job() = 0;

  /// Adds a record that is like `job`, with this draft.
  void add(const Record& job, molecule::Draft draft);
  /// The same with the exception that is being handled, or with `failure`.
  void add_failure(const Record& job, std::exception_ptr failure = std::current_exception());

 private:
  std::deque<Record> ready_;
};

}  // namespace wlsym::formats
