#include "toolkit/gemmi/syntax.hpp"

#include <gemmi/cif.hpp>

namespace wlsym::toolkit::cif {
namespace {

Block columns_of(const gemmi::cif::Block& source) {
  Block block;
  const auto add = [&](const std::string& tag, const std::vector<std::string>& values,
                       std::size_t first, std::size_t step) {
    const auto [entry, fresh] = block.try_emplace(gemmi::to_lower(tag));
    for (std::size_t i = first; fresh && i < values.size(); i += step) {
      entry->second.push_back(gemmi::cif::as_string(values[i]));
    }
  };
  for (const gemmi::cif::Item& item : source.items) {
    if (item.type == gemmi::cif::ItemType::Pair) add(item.pair[0], {item.pair[1]}, 0, 1);
    if (item.type != gemmi::cif::ItemType::Loop) continue;
    const std::vector<std::string>& tags = item.loop.tags;
    for (std::size_t i = 0; i < tags.size(); ++i) add(tags[i], item.loop.values, i, tags.size());
  }
  return block;
}

}  // namespace

Document parse(const std::string& text) {
  Document document;
  gemmi::cif::Document source;
  try {
    tao::pegtl::memory_input<> input(text, "");
    gemmi::cif::parse_input(source, input);
  } catch (const tao::pegtl::parse_error& error) {
    // PEGTL 2 and 3 have other members, but both write ":LINE:COLUMN: cause".
    const std::string message = error.what();
    document.fault = message.substr(message.find(": ") + 2);
    document.line = std::stoll(message.substr(1));
    return document;
  }
  gemmi::cif::check_for_missing_values(source);
  for (const gemmi::cif::Block& block : source.blocks) document.blocks.push_back(columns_of(block));
  return document;
}

}  // namespace wlsym::toolkit::cif
