#include "formats/read/coordinates/centers.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace wlsym::formats {

Point Centers::place(const Internal& row, const Cursor& line, molecule::Vector first_bond) const {
  using molecule::Vector;
  const auto earlier = [&](std::size_t which) {
    const std::size_t number = row.centers[which];
    if (number == 0 || number > size()) line.fail(fmt::format("{} names no earlier atom", number));
    if (std::ranges::count(row.centers, number) > 1)
      line.fail(fmt::format("the row names atom {} twice", number));
    return points_[number - 1];
  };
  if (size() == 0) return {};
  const Point a = earlier(0);
  if (size() == 1) return a + first_bond * row.length;
  const Point b = earlier(1);
  const Vector axis = Vector::between(b, a).unit();
  Vector normal = size() > 2 ? Vector::between(earlier(2), b).cross(axis) : Vector{};
  if (normal.length() < 1e-6)
    normal = axis.cross(std::abs(axis.x) < 0.9 ? Vector{1, 0, 0} : Vector{0, 1, 0});
  normal = normal.unit();
  const double turn = size() > 2 ? row.dihedral : 0;
  const Vector out = normal.cross(axis) * std::cos(turn) + normal * std::sin(turn);
  return a + (axis * -std::cos(row.angle) + out * std::sin(row.angle)) * row.length;
}

void Centers::add_atom(const molecule::Reading& element, const Point& position) {
  draft.add(element, position);
  points_.push_back(position);
}

void Centers::add_dummy(const Point& position) {
  ++draft.dropped;
  points_.push_back(position);
}

void Centers::add_edge(const Point& edge) {
  if (edges_.size() == 3) return;
  edges_.push_back(molecule::Vector::to(edge));
  molecule::Cell& cell = draft.cell.emplace();
  for (std::size_t axis = 0; axis < 3; ++axis) cell.periodic[axis] = axis < edges_.size();
  // Along an axis that does not repeat, any edge across the others will do.
  cell.edges[0] = edges_[0];
  cell.edges[1] = edges_.size() > 1 ? edges_[1] : edges_[0].cross({0.6, 0.7, 0.8}).unit() * 10;
  cell.edges[2] = edges_.size() > 2 ? edges_[2] : cell.edges[0].cross(cell.edges[1]);
}

void set_state(molecule::Draft& draft, std::string_view charge, std::string_view multiplicity,
               const Cursor& line) {
  draft.charge = to_number<std::int16_t>(charge);
  // A broken-symmetry guess in Gaussian gives its spin a sign.
  draft.multiplicity = std::abs(to_number<std::int16_t>(multiplicity).value_or(0));
  if (!draft.charge || draft.multiplicity == 0)
    line.fail("expected the charge and the multiplicity");
}

int mass_number(std::string_view mass) {
  const double value = to_number<double>(mass).value_or(0);
  return value > 0 && value < 1000 ? static_cast<int>(std::lround(value)) : 0;
}

bool JobReader::next(Record& record) {
  while (ready_.empty()) {
    if (!read_job()) return false;
  }
  record = std::move(ready_.front());
  ready_.pop_front();
  return true;
}

void JobReader::add(const Record& job, molecule::Draft draft) {
  ready_.push_back({.kind = Record::Kind::other,
                    .line = job.line,
                    .name = job.name,
                    .draft = std::make_shared<const molecule::Draft>(std::move(draft))});
}

void JobReader::add_failure(const Record& job, std::exception_ptr failure) {
  ready_.push_back({.kind = Record::Kind::other,
                    .line = job.line,
                    .name = job.name,
                    .failure = std::move(failure)});
}

}  // namespace wlsym::formats
