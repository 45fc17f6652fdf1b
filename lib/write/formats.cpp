#include "write/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "wlsym/error.hpp"
#include "write/sdf.hpp"
#include "write/table.hpp"

namespace wlsym::io {
namespace {

/// A lone argument has its error on standard error already, right under the command.
void write_failed_text(const Failed& item, const Sink& sink) {
  if (item.record.origin->argument && !sink.run.several_inputs) return;
  append_title(sink.text, item.record, "error: " + printable(item.cause));
}

void write_failed_json(const Failed& item, const Sink& sink) {
  if (item.streamed) sink.text += "],";
  Json json = item.streamed ? Json(sink.text) : sink.begin_json(item.record);
  sink.end_json(json.key("error").text(item.cause));
}

template <typename Result, Columns kColumns, char kSeparator>
constexpr Writer<Result> kRows{
    [](const Result& item, const Sink& sink) { write_row(item, sink, kSeparator); },
    [](const Run& run) { return table_header(run, kColumns, kSeparator); },
    [](const Failed& item, const Sink& sink) { write_row(item, sink, kColumns, kSeparator); }};

template <char kSeparator>
constexpr OutputFormat table(FormatName id) {
  return {.id = id,
          .classes = kRows<Classified, class_columns, kSeparator>,
          .signals = kRows<Signals, signal_columns, kSeparator>,
          .poses = kRows<Pose, pose_columns, kSeparator>,
          .geometry = kRows<Geometry, geometry_columns, kSeparator>,
          .members = kRows<Member, member_columns, kSeparator>};
}

constexpr auto kFormats = std::to_array<OutputFormat>({
    {.id{"text", "txt"},
     .fail = write_failed_text,
     .classes{write_text},
     .signals{write_text},
     .patterns{write_text},
     .poses{write_text, poses_header, write_failed_pose},
     .algebra{write_text},
     .comparison{write_text},
     .geometry{write_text},
     .members{write_text, nullptr, write_failed_pose}},
    {.id{"jsonl", "json ndjson"},
     .fail = write_failed_json,
     .classes{write_json},
     .signals{write_json},
     .patterns{write_json},
     .poses{write_json},
     .algebra{write_json},
     .comparison{write_json},
     .geometry{write_json},
     .members{write_json}},
    table<','>({"csv"}),
    table<'\t'>({"tsv", "tab"}),
    {.id{"smi"}, .holds = OutputFormat::molecules, .patterns{write_smi}},
    {.id{"sdf", "mol sd"},
     .holds = OutputFormat::molecules,
     .classes{write_sdf, nullptr, write_sdf},
     .signals{write_sdf, nullptr, write_sdf},
     .patterns{write_sdf},
     .poses{write_sdf, nullptr, write_sdf},
     .geometry{write_sdf, nullptr, write_sdf},
     .members{write_sdf}},
    {.id{"xyz"}, .holds = OutputFormat::molecules, .geometry{write_xyz}, .members{write_xyz}},
    {.id{"resp1"}, .ties{write_stage<1>}},
    {.id{"resp2"}, .ties{write_stage<2>}},
    {.id{"anmr", "anmr_nucinfo"}, .signals{write_anmr}},
    {.id{"stabil", "wl"}, .holds = OutputFormat::matrix, .algebra{write_stabil}},
});

}  // namespace

std::span<const OutputFormat> output_formats() { return kFormats; }

const OutputFormat& output_format(std::string_view name, std::span<const FormatName> allowed) {
  const auto* found =
      std::ranges::find(kFormats, name, [](const OutputFormat& f) { return f.id.name; });
  if (found == kFormats.end() || std::ranges::count(allowed, name, &FormatName::name) == 0) {
    throw InputError(
        fmt::format("the format {} is not one of: {}", in_quotes(name), list_of(allowed)));
  }
  return *found;
}

std::string list_of(std::span<const FormatName> formats) {
  std::string text;
  for (const FormatName& format : formats)
    text.append(text.empty() ? "" : ", ").append(format.name);
  return text;
}

}  // namespace wlsym::io
