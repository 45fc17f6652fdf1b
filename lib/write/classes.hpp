#pragma once

#include <array>
#include <utility>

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
  std::array<char, 1024> buffer;
  char* at = buffer.data();
  for (const auto& members : classes) {
    for (const Item& member : members) {
      if (at > buffer.data() + 900)
        out.append(buffer.data(), std::exchange(at, buffer.data()) - buffer.data());
      if constexpr (std::is_same_v<Item, int>) {
        at = put_number(at, member + 1) + 1;
      } else {
        for (const int atom : member) {
          at = put_number(at, atom + 1);
          *at++ = '-';
        }
      }
      at[-1] = ' ';
    }
    at[-1] = ';';
  }
  if (!classes.empty()) out.append(buffer.data(), at - buffer.data() - 1);
}

/// The closing lines about open centers and unproven results.
void append_caveats(std::string& out, const std::vector<int>& unspecified, Isomers isomers,
                    bool exact);

}  // namespace wlsym::io
