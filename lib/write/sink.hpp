#pragma once

#include <functional>
#include <string>

#include "read/record.hpp"
#include "write/json.hpp"

namespace wlsym::io {

/// Where one record's output goes.
struct Sink {
  std::string& text;
  /// Call now and then in long output. It may send `text` on and empty it.
  std::function<void()> drain;
  bool name_source = false;  ///< there are several inputs, so JSON says which

  /// Opens the record's JSON object with the fields that every command has.
  [[nodiscard]] Json begin_json(const Record& record) const {
    Json json(text, drain);
    json.open('{').key("record").number(record.number).key("name").text(record.name);
    if (name_source) json.key("source").text(record.origin->label);
    return json;
  }

  void end_json(Json& json, const std::vector<std::string>& warnings) const {
    if (!warnings.empty()) json.key("warnings").list(warnings);
    json.close('}');
    text += '\n';
  }
};

}  // namespace wlsym::io
