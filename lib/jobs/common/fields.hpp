#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <vector>

#include "formats/write/values.hpp"
#include "jobs/namespace.hpp"

/// A job's table of fields. JSON, CSV, the data fields of an SDF and Python's attributes come from
/// it.
namespace wlsym::jobs {

using formats::kAll, formats::kCells, formats::kObjects, formats::Values;
using enum formats::Target;

/// `getter` is a function of the item, or a member pointer of it or of its `result`.
decltype(auto) value_of(const auto& item, const auto& getter) {
  if constexpr (std::invocable<decltype(getter), decltype(item)>) {
    return std::invoke(getter, item);
  } else {
    return std::invoke(getter, item.result);
  }
}

/// The release that brought a column. A table has its columns in this order, so that none moves.
enum class Since { v1_1, v1_2 };

template <typename Item>
struct Field {
  using Teller = std::function<void(const Item&, Values&)>;

  /// `getter` tells the visitor itself, or gives something that Values::put() takes.
  template <typename Getter>
  Field(std::string field_name, unsigned where, Getter getter, Since release = Since::v1_1)
      : name(std::move(field_name)), targets(where), since(release) {
    if constexpr (std::invocable<Getter, const Item&, Values&>) {
      tell = std::move(getter);
    } else {
      tell = [getter](const Item& item, Values& out) { out.put(value_of(item, getter)); };
    }
  }

  std::string name;
  unsigned targets;
  Since since;
  Teller tell;
};

template <typename Item>
using Fields = std::vector<Field<Item>>;

/// The targets of a field that an option turns on.
inline unsigned when(bool wanted, unsigned targets) { return wanted ? targets : 0; }

/// Tells those of the fields that the visitor's target has, as members of an open object.
template <typename Item>
void tell_fields(const Fields<Item>& fields, const Item& item, Values& out) {
  for (const Field<Item>& field : fields) {
    if ((field.targets & out.target()) == 0) continue;
    out.key(field.name);
    field.tell(item, out);
  }
}

/// The same as an object of its own. `type` is its Python class.
template <typename Item>
void tell_object(std::string_view type, const Fields<Item>& fields, const Item& item, Values& out) {
  out.open(Values::Group::object, type);
  tell_fields(fields, item, out);
  out.close(Values::Group::object);
}

// These wrap a getter whose value is more than a plain one.

/// Atom numbers, in lists to any depth.
auto atoms(auto getter) {
  return [getter](const auto& item, Values& out) { out.atoms(value_of(item, getter)); };
}

/// Decimal digits, which are text in JSON. Absent if there are none.
auto whole(auto getter) {
  return [getter](const auto& item, Values& out) {
    const std::string& digits = value_of(item, getter);
    if (!digits.empty()) out.whole(digits, true);
  };
}

auto real(auto getter, int decimals) {
  return [=](const auto& item, Values& out) { out.real(value_of(item, getter), decimals); };
}

/// A vector, or with a `width` a matrix.
auto reals(auto getter, std::size_t width, int decimals) {
  return [=](const auto& item, Values& out) { out.reals(value_of(item, getter), width, decimals); };
}

/// An optional that is null, not absent, while it is empty.
auto or_null(auto getter) {
  return [getter](const auto& item, Values& out) {
    const auto& value = value_of(item, getter);
    value ? out.put(*value) : out.null();
  };
}

/// A list of objects, with a table of their own.
template <typename Part>
auto objects(auto getter, std::string_view type, Fields<Part> fields) {
  return [getter, type, fields = std::move(fields)](const auto& item, Values& out) {
    Values::each(out, value_of(item, getter),
                 [&](const Part& part) { tell_object(type, fields, part, out); });
  };
}

/// Absent unless `present` gives true, or a list that is not empty.
auto only_if(auto present, auto teller) {
  return [present, teller](const auto& item, Values& out) {
    if constexpr (requires { value_of(item, present).empty(); }) {
      if (!value_of(item, present).empty()) teller(item, out);
    } else {
      if (value_of(item, present)) teller(item, out);
    }
  };
}

/// The same in JSON alone. A table and a Python object have their members in any case.
auto in_json_only_if(auto present, auto teller) {
  return [teller, rarely = only_if(present, teller)](const auto& item, Values& out) {
    out.target() == kJson ? rarely(item, out) : teller(item, out);
  };
}

}  // namespace wlsym::jobs
