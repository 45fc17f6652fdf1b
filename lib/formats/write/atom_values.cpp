#include "formats/atom_values.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formats/write/values.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

constexpr int kMostDecimals = 17;  // all that a double holds of a number near 1

/// As many as it would have without an exponent.
int decimals_of(std::string_view number) {
  const std::size_t end = std::min(number.find_first_of("eEdD"), number.size());
  const int exponent =
      to_number<short>(number.substr(std::min(end + 1, number.size()))).value_or(0);
  const std::size_t point = number.find('.');
  const int digits = point < end ? static_cast<int>(end - point - 1) : 0;
  return std::clamp(digits - exponent, 0, kMostDecimals);
}

/// Those of the file, or if the values need more, up to as many as the format usually has.
int decimals_for(const AtomValues& old, std::span<const double> values) {
  const int usual = old.format == "pdbqt" ? 3 : old.format == "sdf" ? 6 : 4;
  int decimals = 0;
  for (std::size_t atom = 0; atom < values.size(); ++atom) {
    if (std::isfinite(old.values[atom]))
      decimals = std::max(decimals, decimals_of(old.texts[atom]));
  }
  const auto needs_more = [&](double value) {
    constexpr double kNoise = 1e-6;  // of the last digit
    return std::abs(std::remainder(value * std::pow(10, decimals), 1)) > kNoise;
  };
  while (decimals < usual && std::ranges::any_of(values, needs_more)) ++decimals;
  return decimals;
}

/// Rounds the value of each class to a whole number, and then moves those that it harms least by
/// one, for as long as that brings the total nearer.
void round_to_total(std::vector<double>& by_class, const std::vector<int>& sizes) {
  const std::vector<double> exact = by_class;
  double lacking = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    by_class[i] = std::round(exact[i]);
    if (std::isfinite(exact[i])) lacking += sizes[i] * (exact[i] - by_class[i]);
  }
  for (lacking = std::round(lacking); lacking != 0;) {
    const double step = lacking > 0 ? 1 : -1;
    const auto harm = [&](std::size_t i) { return std::abs(by_class[i] + step - exact[i]); };
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < exact.size(); ++i) {
      if (std::isfinite(exact[i]) && sizes[i] <= std::abs(lacking) &&
          (!best || harm(i) < harm(*best)))
        best = i;
    }
    if (!best) return;
    by_class[*best] += step;
    lacking -= step * sizes[*best];
  }
}

/// Ends where the old number does, so that columns stay. It takes spaces from before that number,
/// and leaves one.
Edit aligned(std::string_view old_text, std::string text) {
  while (old_text.size() < text.size() && old_text.data()[-1] == ' ' && old_text.data()[-2] == ' ')
    old_text = {old_text.data() - 1, old_text.size() + 1};
  if (text.size() < old_text.size()) text.insert(0, old_text.size() - text.size(), ' ');
  // A minus may have been all that parted it from the number before.
  const char before = old_text.data()[-1];
  if (before >= '0' && before <= '9' && text[0] != '-' && text[0] != ' ') text.insert(0, " ");
  return {old_text, std::move(text)};
}

}  // namespace

std::vector<Edit> respell(const AtomValues& old, std::span<const double> values,
                          const std::vector<int>& labels, bool keeps_total, Warnings& warnings) {
  constexpr int kMostRounded = 9;  // decimals; past them, rounding moves no total that matters
  const int decimals = decimals_for(old, values);
  const double scale = decimals <= kMostRounded ? std::pow(10, decimals) : 1;
  const std::vector<int> sizes = wl::class_sizes(labels);
  std::vector<double> by_class(sizes.size());
  for (std::size_t atom = 0; atom < values.size(); ++atom)
    by_class[labels[atom]] = values[atom] * scale;
  if (keeps_total && decimals <= kMostRounded) round_to_total(by_class, sizes);

  const bool has_plus =
      std::ranges::any_of(old.texts, [](std::string_view text) { return text.starts_with('+'); });
  std::vector<Edit> edits;
  for (std::size_t atom = 0; atom < values.size(); ++atom) {
    const double value = by_class[labels[atom]] / scale;
    if (!std::isfinite(value) || value == old.values[atom]) continue;
    std::string text = fixed(value, decimals);
    if (has_plus && text[0] != '-') text.insert(0, "+");
    edits.push_back(old.format == "sdf" ? Edit{old.texts[atom], std::move(text)}
                                        : aligned(old.texts[atom], std::move(text)));
  }
  if (!old.integer_mark.empty() && decimals > 0) {
    edits.push_back({old.integer_mark, "d"});
    warn(warnings, kind::kListRenamed,
         "the means are no whole numbers, so the list is now an atom.dprop; for labels, `how=max` "
         "keeps it an atom.iprop");
  }
  return edits;
}

std::string edited(std::string_view bytes, std::vector<Edit> edits) {
  std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.old_text.data(); });
  std::string result;
  result.reserve(bytes.size());
  const char* next = bytes.data();
  for (const auto& [old_text, text] : edits) {
    result.append(next, old_text.data()).append(text);
    next = old_text.data() + old_text.size();
  }
  return result.append(next, bytes.data() + bytes.size());
}

}  // namespace wlsym::formats
