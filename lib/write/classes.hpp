#pragma once

#include "wlsym/why.hpp"
#include "write/sink.hpp"

/// The result of `classify`.
namespace wlsym::io {

struct Classified {
  const Record& record;
  const Molecule& given;
  const Molecule& molecule;  ///< with every atom that `result` names
  const Options& options;
  const Equivalence& result;
  std::optional<Explanation> why{};
};

void write_text(const Classified& item, const Sink& sink);
void write_json(const Classified& item, const Sink& sink);
void write_sdf(const Classified& item, const Sink& sink);

void write_elements(Json& json, const Molecule& molecule);
/// Both do nothing without one.
void write_why(Json& json, const std::optional<Explanation>& why);
void append_why(std::string& out, const std::optional<Explanation>& why, std::size_t width);

/// "1;2 6;3 5;4", or for paths "1-2 1-6;2-3 5-6".
template <typename Item>
void append_classes(std::string& out, const Classes<Item>& classes) {
  for (const auto& members : classes) {
    for (const Item& member : members) {
      if constexpr (std::is_same_v<Item, int>) {
        append_number(out, member + 1);
        out += ' ';
      } else {
        for (const int atom : member) {
          append_number(out, atom + 1);
          out += '-';
        }
        out.back() = ' ';
      }
    }
    out.back() = ';';
  }
  if (!classes.empty()) out.pop_back();
}

/// The closing lines about open centers and unproven results.
void append_caveats(std::string& out, const std::vector<int>& unspecified, Isomers isomers,
                    bool exact);

}  // namespace wlsym::io
