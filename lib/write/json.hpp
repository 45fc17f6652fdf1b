#pragma once

#include <concepts>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "base/text.hpp"

namespace wlsym::io {

/// Appends JSON to a string as it is told, with no tree in between: one record can hold a hundred
/// million numbers. The output is safe inside an HTML script element and on a terminal.
class Json {
 public:
  /// `drain` is called between the rows of long lists, and may empty `out`.
  explicit Json(std::string& out, std::function<void()> drain = {})
      : out_(out), drain_(std::move(drain)) {}

  Json& open(char bracket) {
    separate();
    out_ += bracket;
    first_ = true;
    return *this;
  }
  Json& close(char bracket) {
    out_ += bracket;
    first_ = false;
    if (drain_ && out_.size() > kDrainAt) drain_();
    return *this;
  }
  /// `name` is ours, or has been checked, so it needs no escapes.
  Json& key(std::string_view name) {
    separate();
    out_ += '"';
    out_.append(name) += '"';
    out_ += ':';
    first_ = true;
    return *this;
  }
  /// A number, `true`, `false` or `null`, already spelled.
  Json& raw(std::string_view value) {
    separate();
    out_ += value;
    return *this;
  }
  Json& text(std::string_view value);
  Json& flag(bool value) { return raw(value ? "true" : "false"); }
  Json& number(std::integral auto value) {
    separate();
    append_number(out_, static_cast<std::int64_t>(value));
    return *this;
  }

  /// Lists to any depth, of text or of numbers with `shift` added.
  template <typename Value>
  Json& list(const Value& value, int shift = 0) {
    if constexpr (std::integral<Value>) {
      return number(static_cast<std::int64_t>(value) + shift);
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      return text(value);
    } else {
      open('[');
      for (const auto& item : value) list(item, shift);
      return close(']');
    }
  }
  /// The same for atoms or vertices, which the output counts from 1.
  Json& atoms(const auto& value) { return list(value, 1); }

  /// Atoms, with null for each -1.
  Json& images(const std::vector<int>& atoms) {
    open('[');
    for (const int atom : atoms) atom < 0 ? raw("null") : number(atom + 1);
    return close(']');
  }

  template <typename Entry>
  Json& matrix(const std::vector<Entry>& entries, std::size_t width) {
    open('[');
    for (std::size_t at = 0; at < entries.size(); at += width) list(std::span(&entries[at], width));
    return close(']');
  }

 private:
  static constexpr std::size_t kDrainAt = 1 << 20;

  void separate() {
    if (!first_) out_ += ',';
    first_ = false;
  }

  std::string& out_;
  std::function<void()> drain_;
  bool first_ = true;
};

}  // namespace wlsym::io
