#pragma once

#include <concepts>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "formats/write/values.hpp"

namespace wlsym::formats {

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

/// The members `warnings`, with options spelled as flags, and `warning_codes`.
void write_warnings(Json& json, const Warnings& warnings);

/// Values as the members of a JSON object that is open.
class JsonValues final : public Values {
 public:
  explicit JsonValues(Json& json, int first_number = 1)
      : Values(kJson), json_(json), first_(first_number) {}

  void open(Group group, std::string_view /*type*/) override {
    next().open(group == Group::object ? '{' : '[');
  }
  void close(Group group) override {
    key_ = {};
    json_.close(group == Group::object ? '}' : ']');
  }
  void key(std::string_view name) override { key_ = name; }
  void null() override { next().raw("null"); }
  void flag(bool value) override { next().flag(value); }
  void number(std::int64_t value) override { next().number(value); }
  void whole(std::string_view digits, bool quoted) override {
    quoted ? next().text(digits) : next().raw(digits);
  }
  void real(double value, int decimals) override { next().raw(fixed(value, decimals)); }
  void text(std::string_view value) override { next().text(value); }
  void atom(int atom) override { atom < 0 ? null() : number(atom + first_); }
  void matrix(std::span<const wl::Color> colors, std::size_t width) override;
  void atoms(const Labeled<int>& classes) override { each_atom(*this, classes); }
  void atoms(const Labeled<std::array<int, 2>>& classes) override { each_atom(*this, classes); }

 private:
  /// A key is written only once it has a value.
  Json& next() { return key_.empty() ? json_ : json_.key(std::exchange(key_, {})); }

  Json& json_;
  int first_;
  std::string_view key_;
};

}  // namespace wlsym::formats
