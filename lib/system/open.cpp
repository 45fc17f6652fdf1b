#include "system/open.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/foreign.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/smiles.hpp"
#include "formats/read/whole_file.hpp"
#include "system/babel/conversion.hpp"
#include "toolkit/gemmi/cif.hpp"

namespace wlsym::system {
namespace {

/// Open Babel's spelling of a format that only it knows, or empty.
std::string babel_name(const std::string& name) {
  if (name.empty() || name == "txt" || name == "text" || name == "dat" || name == "png") return {};
  const std::vector<std::string> names = babel_formats();
  const auto found = std::ranges::find(names, name, lowercase);
  return found == names.end() ? "" : *found;
}

/// The format of a calculation that shows only after the first lines, or null. A list of SMILES has
/// no blank or indented lines, and its pipe is not kept waiting.
const Format* late_format(Lines& lines, std::string_view name) {
  const auto like_prose = [](const Line& line) { return line.text.empty() || line.text[0] == ' '; };
  if ((name.empty() || name == "txt") && std::ranges::none_of(lines.peek(1), like_prose))
    return nullptr;
  const Sample& sample = lines.peek(kLinesToABanner);
  if (is_program_output(sample)) return find_format("calculation");
  return is_orca_input(sample) ? find_format("orcainp") : nullptr;
}

/// `name` is the format that the user or the extension names.
std::unique_ptr<Reader> open_text(Lines lines, std::string_view path, const std::string& name,
                                  const InputOptions& options) {
  const Format* named = find_input_format(name);
  const Sample& sample = lines.peek(60);
  const Format* format = guess_format(sample, path, options);
  // A program's output may quote any format, but xtb's .log is XYZ from its first line on.
  bool surely = format != nullptr &&
                (name == "xml" || is_one_of(format->name, "xyz gjf") || !options.format.empty());
  if (named == nullptr &&
      (is_one_of(name, "out output log dat arc") ? !surely
                                                 : format == nullptr && options.format.empty())) {
    if (const Format* late = late_format(lines, name)) format = late;
  }
  surely |= format != nullptr && is_one_of(format->name, "calculation orcainp");
  if (const std::string foreign = named == nullptr && !surely ? babel_name(name) : "";
      !foreign.empty()) {
    return read_with_babel(std::move(lines), foreign, options);
  }
  if (options.format.empty() && (format == nullptr || format == all_formats().data()))
    refuse_foreign(sample);
  if (options.seen != nullptr)
    options.seen->push_back(format != nullptr ? format : find_format("smi"));
  if (format == nullptr) return read_smiles_table(std::move(lines), TableHint::none, options);
  if (format->read_by == Format::ReadBy::gemmi) return toolkit::read_cif(std::move(lines));
  return format->open(std::move(lines), options);
}

}  // namespace

bool is_compressed(std::string_view head) {
  const bool bzip2 =
      head.starts_with("BZh") && head.size() > 4 && (head[4] == '1' || head[4] == '\x17');
  return bzip2 ||
         head.starts_with(
             "\xfd"
             "7zXZ") ||
         head.starts_with("\x28\xb5\x2f\xfd") || head.starts_with("\x50\x2a\x4d\x18");
}

bool is_archive(std::string_view head) {
  return head.starts_with(kZipHeader) ||
         (head.size() > kTarMagicOffset && head.substr(kTarMagicOffset).starts_with(kTarMagic) &&
          head.find('\0') != std::string_view::npos);
}

void require_format(const std::string& name) {
  if (find_input_format(lowercase(name)) != nullptr || !babel_name(lowercase(name)).empty()) return;
  std::vector<std::string> names;
  for (const Format& format : all_formats()) {
    if (format.read_by != Format::ReadBy::nobody) names.emplace_back(format.name);
  }
  const std::optional<std::string> nearest = near_miss(lowercase(name), names);
  const std::string advice = nearest ? "; did you mean " + *nearest + "?"
                             : babel_formats().empty()
                                 ? "; Open Babel reads more, after: apt install openbabel"
                                 : ".";
  throw InputError(fmt::format("no input format {}{}", in_quotes(name), advice));
}

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options) {
  if (!options.format.empty()) require_format(options.format);
  const std::string name = options.format.empty() ? extension(path) : lowercase(options.format);
  const Format* named = find_input_format(name);
  source = decompressed(std::move(source));
  if (is_compressed(peek(source))) source = unpacked(std::move(source));
  const std::string head = peek(source);
  if (head.empty()) throw InputError("the file is empty");
  if (is_archive(head)) return read_archive(std::move(source), options);
  if (head.starts_with(formats::kCdxMagic) || (named != nullptr && named->name == "cdx"))
    return formats::read_cdx(*source);
  source = without_utf16(std::move(source));
  refuse_binary(peek(source));

  if (!options.keeps_files) return open_text(Lines(std::move(source)), path, name, options);
  const auto file = std::make_shared<const formats::WholeFile>(*source);
  return with_file(open_text(Lines(open_bytes(file->bytes())), path, name, options), file);
}

}  // namespace wlsym::system
