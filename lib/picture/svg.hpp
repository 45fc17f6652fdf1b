#pragma once

#include <array>
#include <string>
#include <string_view>

#include "molecule/plane.hpp"

namespace wlsym::picture {

inline constexpr std::string_view kInk = "#1b1f24";
inline constexpr std::string_view kMuted = "#59636e";

inline constexpr std::string_view kBold = R"(font-weight="bold")";

struct Tone {
  std::string_view fill;  ///< light enough for black letters
  std::string_view ink;   ///< dark enough to be read on white
};

/// After the palettes of Okabe and Ito and of Paul Tol, which color-blind readers can tell apart.
inline constexpr std::array<Tone, 8> kTones{{{"#8fcdf2", "#0b5c94"},
                                             {"#f5b642", "#8a5200"},
                                             {"#5ecfa8", "#00664a"},
                                             {"#f0a9d0", "#96346b"},
                                             {"#f5ec6e", "#6b6200"},
                                             {"#f08a5d", "#9c3400"},
                                             {"#a9a4ee", "#40389c"},
                                             {"#c9cdd2", "#444b53"}}};

inline const Tone& tone(std::size_t style) { return kTones[style % kTones.size()]; }

/// Text that stays text in XML.
std::string escaped(std::string_view text);

/// On the safe side, for any common sans-serif font.
double text_width(std::string_view text, double size);

/// `at` is on the middle line of the text. `more` holds further attributes.
std::string text(Vec at, std::string_view content, double size, std::string_view color,
                 std::string_view anchor = "start", std::string_view more = "");

/// Text of wlsym's own, in which _ lowers the digits after it, or what is in braces, and ^ raises
/// the digits and signs.
std::string rich_text(Vec at, std::string_view markup, double size, std::string_view color,
                      std::string_view anchor = "start", std::string_view more = "");
/// "C_2H_3O_2^−" for "C2H3O2-", and "^13C" for "13C".
std::string formula_markup(std::string_view formula);

std::string without_markup(std::string markup);

/// A disc or a pill that fills the box. Past the last color, the outline changes too.
std::string mark(const Box& box, std::size_t style);

std::string rectangle(Vec corner, Vec size, std::string_view attributes);
std::string line(Vec from, Vec to, std::string_view attributes);
std::string moved(Vec offset, const std::string& body, double scale = 1);

}  // namespace wlsym::picture
