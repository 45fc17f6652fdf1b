#include "picture/elements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace wlsym::picture {
namespace {

using molecule::Vector;

constexpr Vector kMain{0, 0, 1};

bool parallel(Vector a, Vector b) { return a.cross(b).length() < 1e-4; }

Vector image_of(const SymmetryOperation& operation, Vector way) {
  const auto row = [&](int i) {
    return way.dot(
        {operation.matrix[3 * i], operation.matrix[3 * i + 1], operation.matrix[3 * i + 2]});
  };
  return {row(0), row(1), row(2)};
}

/// Each element as a class of its own.
std::vector<ElementClass> single_elements(const PointGroup& group) {
  std::vector<ElementClass> found;
  for (const SymmetryOperation& operation : group.operations) {
    const Vector way = Vector::between({}, operation.axis);
    const std::optional<int> order = to_number<int>(std::string_view(operation.name).substr(1));
    if (operation.name == "i") found.push_back({"i", 2, true, {kMain}});
    if (operation.name == "sigma") found.push_back({"σ", 1, true, {way}});
    if (!order) continue;
    const ElementClass own{
        fmt::format("{}_{}", operation.name[0], *order), *order, operation.name[0] == 'S', {way}};
    const auto same = std::ranges::find_if(found, [&](const ElementClass& each) {
      return each.name[0] == own.name[0] && parallel(each.ways[0], way);
    });
    if (same == found.end()) {
      found.push_back(own);
    } else if (same->order < own.order) {
      *same = own;
    }
  }
  return found;
}

int atoms_on(const ElementClass& elements, const PointGroup& group) {
  return static_cast<int>(std::ranges::count_if(group.positions, [&](const Point& point) {
    const Vector at = Vector::between({}, point);
    return (elements.is_plane() ? std::abs(at.dot(elements.ways[0]))
                                : at.cross(elements.ways[0]).length()) < 1e-3;
  }));
}

/// h for a plane across the main axis, and v for those along it, unless they bisect twofold axes.
/// `earlier` is how many classes have such planes through more atoms.
std::string_view plane_letter(const ElementClass& planes, std::string_view group, int earlier) {
  if (is_one_of(group, "Cs D2h Ih")) return "";
  if (is_one_of(group, "Td Th Oh")) return planes.ways.size() == 3 ? "h" : "d";
  if (parallel(planes.ways[0], kMain)) return "h";
  return group.ends_with('d') || (earlier > 0 && group != "C2v") ? "d" : "v";
}

}  // namespace

std::string ElementClass::title() const {
  return ways.size() == 1 ? name : fmt::format("{} {}", ways.size(), name);
}

std::vector<ElementClass> element_classes(const PointGroup& group) {
  if (group.name == "Kh") return {{"i", 2, true, {kMain}}};
  const ElementClass any_turn{"C_{∞}", 0, false, {kMain}};
  const ElementClass any_plane{"∞ σ_{v}", 1, true, {{0, 1, 0}}};
  if (group.name == "Cinfv") return {any_turn, any_plane};
  if (group.name == "Dinfh")
    return {any_turn,
            {"∞ C_2", 2, false, {{1, 0, 0}}},
            {"i", 2, true, {kMain}},
            {"σ_{h}", 1, true, {kMain}},
            any_plane};

  std::vector<ElementClass> classes;
  for (const ElementClass& element : single_elements(group)) {
    const auto like = std::ranges::find_if(classes, [&](const ElementClass& known) {
      return known.name == element.name &&
             std::ranges::any_of(group.operations, [&](const SymmetryOperation& operation) {
               return parallel(image_of(operation, known.ways[0]), element.ways[0]);
             });
    });
    like == classes.end() ? classes.push_back(element) : like->ways.push_back(element.ways[0]);
  }
  std::ranges::stable_sort(classes, {}, [&](const ElementClass& each) {
    return std::tuple(each.reflects, !each.is_center(), -each.order,
                      each.ways.size() > 1 || !parallel(each.ways[0], kMain),
                      -atoms_on(each, group));
  });
  // Beside a main axis of even order, the twofold axes across it have primes.
  const bool even_main = !classes.empty() && classes[0].ways.size() == 1 && classes[0].order > 2 &&
                         classes[0].order % 2 == 0;
  std::map<std::string, int> primes{{"C_2", even_main ? 1 : 0}};
  for (int vertical = 0; ElementClass & each : classes) {
    if (const std::string_view letter =
            each.is_plane() ? plane_letter(each, group.name, vertical) : "";
        !letter.empty())
      each.name += fmt::format("_{{{}}}", letter);
    vertical += each.name == "σ_{v}" ? 1 : 0;
    each.name += std::array{"", "′", "″"}.at(primes[each.name]++);
  }
  return classes;
}

}  // namespace wlsym::picture
