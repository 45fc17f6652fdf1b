#include "picture/formats.hpp"

#include <algorithm>
#include <array>

namespace wlsym::picture {
namespace {

std::string as_svg(const Figure& figure, const DepictOptions& options) {
  return to_svg(figure, options.width, options.height);
}

std::string as_png(const Figure& figure, const DepictOptions& options) {
  return to_png(as_svg(figure, options), options.width == 0 ? 2 : 1);
}

constexpr auto kFormats = std::to_array<Format>({{{"svg"}, Format::figures, as_svg},
                                                 {{"png"}, Format::figures, as_png, require_png},
                                                 {{"html", "htm"}, Format::pages},
                                                 {{"sdf", "mol sd"}, Format::molblocks}});

}  // namespace

std::vector<io::FormatName> format_names() {
  std::vector<io::FormatName> names(kFormats.size());
  std::ranges::transform(kFormats, names.begin(), &Format::id);
  return names;
}

const Format& format_named(std::string_view name) {
  return kFormats.at(std::ranges::find(kFormats, name, [](const Format& f) { return f.id.name; }) -
                     kFormats.begin());
}

}  // namespace wlsym::picture
