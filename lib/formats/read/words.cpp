#include "formats/read/foreign.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/smiles.hpp"
#include "formats/registry.hpp"
#include "molecule/elements.hpp"

namespace wlsym::formats {

bool looks_like_path(const std::string& word, Toolkit toolkit) {
  Record record;
  split_smiles_line(word, record);
  const std::string suffix = extension(word);
  if (find_input_format(suffix) != nullptr && (suffix != "col" || !is_smiles(word, toolkit)))
    return true;
  if (record.name.empty() && is_smiles(record.text, toolkit)) return false;
  const auto could_be_atoms = [](std::string_view text) {
    return text.find_first_not_of("BCNOPSFIbcnopslr0123456789") == std::string_view::npos;
  };
  if (word.starts_with('/') || word.starts_with('.') || word.starts_with('~')) return true;
  if (word.find_first_of("[]()=#@\\|") != std::string::npos) return false;
  if (is_smiles(record.text, toolkit) && suffix.empty()) return false;
  // "CCX" is a slip in a SMILES, and "compounds" is not.
  const auto typical = std::ranges::count_if(word, [](char c) {
    return contains("CcNOS123", {&c, 1});
  });
  if (word.find_first_of("./ ") == std::string::npos && 5 * typical > 3 * std::ssize(word))
    return false;
  return !std::ranges::all_of(words(word, "./-"), could_be_atoms);
}

bool looks_like_name(const std::string& word, Toolkit toolkit) {
  if (word.size() == 27 && word[14] == '-' && word[25] == '-' && leading_letters(word).size() == 14)
    return !is_smiles(word, toolkit);  // an InChIKey
  bool formula = word.find_first_not_of("BCNOPSFIlr0123456789") != std::string::npos;
  for (std::size_t at = 0; at < word.size() && formula;) {
    const std::size_t length = at + 1 < word.size() && word[at + 1] >= 'a' ? 2 : 1;
    formula = molecule::element_number(std::string_view(word).substr(at, length)) > 0;
    at = word.find_first_not_of("0123456789", at + length);
  }
  if (formula) return !is_smiles(word, toolkit);
  // Letters that a SMILES has only in brackets, or not at all.
  const auto plain = [](char c) { return contains("adeghijkmqtuvwxyzADEGJKLMQRTUVWXYZ", {&c, 1}); };
  return word.find_first_of("./=#@\\|_+") == std::string::npos &&
         std::ranges::count_if(word, plain) >= 2 &&
         std::ranges::count_if(word, [](char c) { return c >= 'a' && c <= 'z'; }) >= 3 &&
         !is_smiles(std::string_view(word).substr(0, word.find(' ')), toolkit) &&
         !contains(word, "[");
}

}  // namespace wlsym::formats
