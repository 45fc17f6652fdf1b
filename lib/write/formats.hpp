#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "write/algebra.hpp"
#include "write/classes.hpp"
#include "write/geometry.hpp"
#include "write/patterns.hpp"
#include "write/poses.hpp"
#include "write/resp.hpp"
#include "write/spectrum.hpp"

namespace wlsym::io {

/// How one format writes one kind of result.
template <typename Result>
struct Writer {
  void (*write)(const Result&, const Sink&) = nullptr;  ///< null if it cannot
  std::string (*header)(const Run&) = nullptr;
  void (*fail)(const Failed&, const Sink&) = nullptr;  ///< in place of the format's own

  explicit operator bool() const { return write != nullptr; }
};

struct FormatName {
  std::string_view name;
  std::string_view extensions{};  ///< besides the name
};

struct OutputFormat {
  /// What a job must have to fill it.
  enum Holds { results, molecules, matrix };

  FormatName id;
  Holds holds = results;
  /// Writes what stands in a failed record's place. Null for nothing.
  void (*fail)(const Failed&, const Sink&) = nullptr;
  Writer<Classified> classes{};
  Writer<Signals> signals{};
  Writer<Ties> ties{};
  Writer<Patterns> patterns{};
  Writer<Pose> poses{};
  Writer<Algebra> algebra{};
  Writer<Compared> comparison{};
  Writer<Geometry> geometry{};
  Writer<Member> members{};
};

/// The registry of output formats, the default first.
std::span<const OutputFormat> output_formats();

/// Those that have any of these writers.
template <auto... kWriters>
std::vector<FormatName> formats_for() {
  std::vector<FormatName> names;
  for (const OutputFormat& format : output_formats()) {
    if ((... || static_cast<bool>(format.*kWriters))) names.push_back(format.id);
  }
  return names;
}

/// Throws InputError unless it is among `allowed`.
const OutputFormat& output_format(std::string_view name, std::span<const FormatName> allowed);

/// "text, jsonl, sdf".
std::string list_of(std::span<const FormatName> formats);

}  // namespace wlsym::io
