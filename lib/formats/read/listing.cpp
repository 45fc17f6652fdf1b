#include "formats/read/listing.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text.hpp"

namespace wlsym::formats {
namespace {

constexpr char kDelta = '$';

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

/// In ASCII, without the markup of a web page, and with kDelta for δ.
std::string plain_listing(std::string_view given) {
  // Each character is followed by what stands for it.
  constexpr std::string_view kSpellings =
      "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9‐-‑-‒-–-—-−-―-－-∼-～-δ$𝛿$ẟ$∂$Δ$σ$×x✕x（(）)，,；;"
      "：:＝=НHΗHСC·."
      "\u00a0 \u2002 \u2003 \u2005 \u2009 \u200a \u200b \u202f \u3000 \uf064$";
  const std::string text = printable(given);
  std::string plain;
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at]);
    const std::size_t length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const std::size_t tag_end =
        lead == '<' ? std::string_view(text).substr(at, 10).find('>') : std::string::npos;
    if (tag_end != std::string::npos) {
      at += tag_end + 1;
      continue;
    }
    const std::size_t known =
        length == 1 ? std::string::npos : kSpellings.find(text.substr(at, length));
    plain += length == 1                  ? (lead == '~' ? '-' : text[at])
             : known == std::string::npos ? '?'
                                          : kSpellings[known + length];
    at += length;
  }
  // Some journals have decimal commas.
  const auto between_digits = [&](char mark) {
    std::vector<std::size_t> places;
    for (std::size_t at = 1; at + 1 < plain.size(); ++at) {
      if (plain[at] == mark && is_digit(plain[at - 1]) && is_digit(plain[at + 1]))
        places.push_back(at);
    }
    return places;
  };
  if (const auto commas = between_digits(','); commas.size() > 2 * between_digits('.').size() + 1) {
    for (const std::size_t at : commas) plain[at] = '.';
  }
  return plain;
}

/// Reads a text from left to right.
struct Scanner {
  std::string_view rest;

  void skip(std::string_view characters) {
    rest.remove_prefix(std::min(rest.find_first_not_of(characters), rest.size()));
  }
  bool take(std::string_view word) {
    const bool found = lowercase(rest.substr(0, word.size())) == word;
    if (found) rest.remove_prefix(word.size());
    return found;
  }
  std::string_view take_while(const auto& test) {
    const std::string_view run =
        rest.substr(0, std::ranges::find_if_not(rest, test) - rest.begin());
    rest.remove_prefix(run.size());
    return run;
  }
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return ahead < rest.size() ? rest[ahead] : '\0';
  }

  /// Without a sign, and empty if there is none.
  std::string_view number() {
    const std::string_view start = rest;
    if (!take_while(is_digit).empty() && peek() == '.' && is_digit(peek(1))) {
      rest.remove_prefix(1);
      take_while(is_digit);
    }
    return start.substr(0, start.size() - rest.size());
  }

  /// What lies within the brackets that open here, or nothing if they never close.
  std::optional<std::string_view> group() {
    int depth = 0;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      depth += contains("([{", rest.substr(at, 1))   ? 1
               : contains(")]}", rest.substr(at, 1)) ? -1
                                                     : 0;
      if (depth == 0) return std::exchange(rest, rest.substr(at + 1)).substr(1, at - 1);
    }
    return std::nullopt;
  }
  [[nodiscard]] bool at_group() const { return peek() == '(' || peek() == '[' || peek() == '{'; }
};

/// "13C", "13 C", or a bare H, C, F or P.
std::string take_nucleus(Scanner& in) {
  Scanner ahead = in;
  const std::string_view mass = ahead.take_while(is_digit);
  ahead.skip(" -");
  const std::string_view letters = leading_letters(ahead.rest);
  const std::string_view symbol =
      letters.substr(0, std::min(letters.find("NMR", 1), letters.size()));
  std::string name = std::string(mass).append(symbol);
  for (const std::string_view usual : {"1H", "13C", "19F", "31P"}) {
    if (mass.empty() && usual.substr(usual.size() - 1) == symbol) name = usual;
  }
  constexpr std::string_view kKnown =
      "1H 2H 7Li 11B 13C 15N 17O 19F 27Al 29Si 31P 77Se 119Sn 125Te 195Pt";
  if (!is_one_of(name, kKnown)) return {};
  in.rest = ahead.rest.substr(symbol.size());
  return name;
}

/// The nucleus, if a heading such as "13C{1H} NMR", "δH" or "NMR 1H" starts here. It is empty after
/// a bare "NMR".
std::optional<std::string> take_heading(Scanner& in, bool in_lines) {
  Scanner ahead = in;
  const auto takes_nmr = [&] {
    return ahead.take("nmr") || ahead.take("rmn") || ahead.take("n.m.r");
  };
  const bool delta = ahead.peek() == kDelta;
  const bool leads = !delta && takes_nmr();
  if (delta || leads) ahead.skip("$ -_");
  const bool has_mass = is_digit(ahead.peek());
  std::string nucleus = take_nucleus(ahead);
  if (nucleus.empty() && !leads) return std::nullopt;
  if (!delta && !leads) {
    Scanner named = ahead;
    ahead.skip(" -");
    if (ahead.at_group() && ahead.rest.substr(0, 6).find_first_of(")]}") != std::string::npos)
      ahead.group();
    ahead.skip(" -");
    if (!takes_nmr()) {
      // "13C (100 MHz" needs no more, but among the lines "1H" is an integral.
      named.skip(" ");
      const bool opens = named.at_group() || named.peek() == ':' || named.peek() == kDelta;
      if (!has_mass || !opens || (in_lines && nucleus == "1H")) return std::nullopt;
      ahead = named;
    }
  }
  in = ahead;
  return nucleus;
}

bool is_multiplet(std::string_view word) {
  return (!word.empty() && word.find_first_not_of("sdtqmpbr") == std::string::npos) ||
         is_one_of(
             word,
             "quint quin sext sept hept broad app abq singlet doublet triplet quartet multiplet");
}

/// The count in such as "2H", "2 H, ArH" or "2 x 3H", but not in "2H-pyran" or "2 Hz".
std::optional<double> integral_at(Scanner in, std::string_view symbol) {
  in.skip(" ");
  std::optional<double> count = to_number<double>(in.number());
  in.skip(" ");
  if (count && in.take("x")) {
    const std::optional<double> each = integral_at(in, symbol);
    return each ? std::optional(*count * *each) : std::nullopt;
  }
  if (count && symbol == "H" && in.take("proton")) return count;
  if (!count || leading_letters(in.rest) != symbol) return std::nullopt;
  const char next = in.peek(symbol.size());
  return next == '-' || is_digit(next) ? std::nullopt : count;
}

/// From what stands in a line's brackets. An item of its own goes before one within other words.
void describe_line(ListedLine& line, std::string_view details, std::string_view symbol) {
  int integrals = 0;
  bool unknown_words = false;
  for (const std::string_view item : words(details, ",;")) {
    const std::string_view word = trim(item);
    if (word.empty()) continue;
    const std::optional<double> integral = integral_at({word}, symbol);
    if (!line.integral) line.integral = integral;
    const std::string_view first = leading_letters(word);
    const bool is_alone = word.ends_with('H') &&
                          word.find_first_not_of("0123456789 ") == word.size() - 1 && word != "H";
    integrals += is_alone ? 1 : 0;
    line.each |= is_one_of("each", item);
    line.coupled |= contains(item, "J") || (is_multiplet(word) && word != "s");
    // An assignment such as OH or Ar has a capital, and a J may be a bare number.
    const bool is_known = is_multiplet(first) || (word[0] >= 'A' && word[0] <= 'Z') ||
                          word[0] == '-' || contains(word, "J") || contains(word, "Hz") ||
                          to_number<double>(word);
    unknown_words |= !is_known;
  }
  for (std::size_t at = 1; at < details.size() && !line.integral; ++at) {
    const bool starts_word = contains(" :(", details.substr(at - 1, 1)) ||
                             (details[at - 1] == '.' && at > 1 && is_letter(details[at - 2]));
    if (starts_word && is_digit(details[at]))
      line.integral = integral_at({details.substr(at)}, symbol);
  }
  line.garbled |= symbol == "H" ? integrals > 1 || (unknown_words && !line.integral)
                                : symbol == "C" && integrals > 0 && line.coupled;
}

class ListingReader {
 public:
  explicit ListingReader(std::string_view text) : in_{text} {}

  Listing read() && {
    for (in_.skip(kBetween); !in_.rest.empty(); in_.skip(kBetween)) {
      if (std::optional<std::string> nucleus = take_heading(in_, has_lines())) {
        open(std::move(*nucleus));
      } else if (in_.at_group()) {
        read_group();
      } else if (passing_over_ || !read_shift()) {
        read_word();
      }
    }
    return std::move(found_);
  }

 private:
  static constexpr std::string_view kBetween = " ,;:=./&*?)]}";

  [[nodiscard]] bool has_lines() const {
    return !passing_over_ && !found_.spectra.empty() && !found_.spectra.back().lines.empty();
  }
  [[nodiscard]] std::string_view symbol() const {
    const std::string_view nucleus = found_.spectra.back().nucleus;
    return nucleus.empty() ? "H" : nucleus.substr(nucleus.find_first_not_of("0123456789"));
  }

  void open(std::string nucleus) {
    // "1H NMR (CDCl3): δH" is one heading.
    const bool goes_on = !found_.spectra.empty() && found_.spectra.back().lines.empty() &&
                         (found_.spectra.back().nucleus == nucleus ||
                          found_.spectra.back().nucleus.empty() || nucleus.empty());
    if (!goes_on) found_.spectra.emplace_back();
    if (!nucleus.empty()) found_.spectra.back().nucleus = std::move(nucleus);
    passing_over_ = false;
  }

  void give_up(std::string_view at) {
    found_.faults.push_back("could not read " + in_quotes(at));
    passing_over_ = true;
  }

  void read_group() {
    const std::string_view start = in_.rest;
    const std::optional<std::string_view> details = in_.group();
    if (!details) {
      if (!passing_over_)
        found_.faults.push_back(fmt::format("the bracket of {} never closes", in_quotes(start)));
      in_.rest = {};
    } else if (has_lines()) {
      describe_line(found_.spectra.back().lines.back(), *details, symbol());
      is_described_ = true;
    }
  }

  bool read_shift() {
    Scanner ahead = in_;
    if (ahead.take("-") || ahead.take("+")) ahead.skip(" ");
    const std::string_view first = ahead.number();
    if (first.empty()) return false;
    Scanner range = ahead;
    range.skip(" ");
    range.take("ppm");
    range.skip(" ");
    if (range.take("-") || range.take("to") || range.take("...")) {
      range.skip(" -(");
      if (!range.number().empty()) ahead = range;
      if (ahead.peek() == '-' && is_digit(ahead.peek(1))) {  // a range has two ends
        give_up(in_.rest);
        return false;
      }
    }
    Scanner unit = ahead;
    unit.skip(" ?");
    const std::string_view word = leading_letters(unit.rest);
    if (is_one_of(word, "MHz Hz K") ||
        (!contains(first, ".") && !word.empty() && word != "ppm" && word != "and"))
      return false;
    // A whole number before any shift is a compound's or a solvent's.
    if (!contains(first, ".") && !has_lines() &&
        (found_.spectra.empty() || !contains(",(", unit.rest.substr(0, 1)) || unit.rest.empty()))
      return false;

    if (found_.spectra.empty()) found_.spectra.emplace_back();
    const std::string_view shift = in_.rest.substr(0, in_.rest.size() - ahead.rest.size());
    std::vector<ListedLine>& lines = found_.spectra.back().lines;
    in_ = ahead;
    lines.push_back({std::string(shift)});
    if (!std::exchange(is_described_, false) && lines.size() > 1)
      lines[lines.size() - 2].joins_next = true;
    return true;
  }

  void read_word() {
    const std::string_view start = in_.rest;
    if (in_.peek() == kDelta) {
      in_.skip("$");
      if (passing_over_ && found_.faults.empty()) open({});  // whatever heading it had
      return;
    }
    if (has_lines()) {
      ListedLine& line = found_.spectra.back().lines.back();
      if (const std::optional<double> count = integral_at(in_, symbol()); count && !line.integral) {
        line.integral = count;
        is_described_ = true;
        in_.rest.remove_prefix(in_.rest.find(symbol()) + symbol().size());
        return;
      }
      if (Scanner times = in_; times.take("x") && (times.skip(" "), !times.number().empty()))
        return void(in_ = times);
    }
    in_.rest.remove_prefix(1);
    in_.take_while([](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
    const std::string word = lowercase(start.substr(0, start.size() - in_.rest.size()));
    if (passing_over_ || is_one_of(word, "ppm and or")) return;
    if (starts_other_analysis(word, start)) {
      passing_over_ = true;
    } else if (has_lines() && is_multiplet(word)) {
      found_.spectra.back().lines.back().coupled |= word != "s";
    } else if ((is_digit(word.back()) && in_.peek() == '.' && is_digit(in_.peek(1))) ||
               (has_lines() && has_shift_ahead())) {
      give_up(start);
    }
  }

  static bool starts_other_analysis(std::string_view word, std::string_view rest) {
    constexpr std::string_view kWords =
        "ir ftir atr ms hrms lrms esi esims hresims eims lcms gcms hr lc gc ft ei maldi mass hplc "
        "uv tlc rf mp anal "
        "analysis elemental calcd calc found yield dept cosy hsqc hmbc noesy";
    const std::vector<std::string_view> parts = words(word, "-");
    return (!parts.empty() && is_one_of(parts[0], kWords)) || Scanner{rest}.take("m/z") ||
           Scanner{rest}.take("m.p");
  }

  /// Whether lines might follow these words, or they only close the listing.
  [[nodiscard]] bool has_shift_ahead() {
    if (in_.rest.data() < clear_until_) return false;
    Scanner ahead = in_;
    while (!ahead.rest.empty() && !take_heading(ahead, true)) {
      const std::string_view start = ahead.rest;
      if (contains(ahead.number(), ".")) return true;
      if (starts_other_analysis(lowercase(ahead.take_while(is_letter)), start)) break;
      if (ahead.rest.size() == start.size()) ahead.rest.remove_prefix(1);
    }
    clear_until_ = ahead.rest.data();
    return false;
  }

  Scanner in_;
  Listing found_;
  bool passing_over_ = false;                  // until the next heading
  bool is_described_ = false;                  // the last shift has brackets or an integral
  const char* clear_until_ = in_.rest.data();  // no shift lies before this
};

/// "7.22, 7.10 (2 d, 4H)" is one line.
void join_shared_integrals(std::vector<ListedLine>& lines) {
  std::vector<ListedLine> joined;
  for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
    while (lines[last].joins_next) ++last;
    if (!lines[last].integral) {
      joined.insert(joined.end(), lines.begin() + first, lines.begin() + last + 1);
      continue;
    }
    for (std::size_t i = first; i <= last && lines[last].each; ++i)
      joined.emplace_back(lines[last]).shift = lines[i].shift;
    if (lines[last].each) continue;
    ListedLine& line = joined.emplace_back(lines[last]);
    if (last > first) line.shift.insert(0, lines[first].shift + " to ");
  }
  lines = std::move(joined);
}

/// Without a heading, integrals show protons, and large shifts carbon.
std::string guess_nucleus(const ListedSpectrum& spectrum) {
  constexpr double kLastProton = 20;  // in ppm
  if (std::ranges::any_of(spectrum.lines,
                          [](const ListedLine& line) { return line.integral.has_value(); }))
    return "1H";
  const auto is_large = [](const ListedLine& line) {
    return to_number<double>(line.shift).value_or(0) > kLastProton;
  };
  return std::ranges::any_of(spectrum.lines, is_large) ? "13C" : "";
}

}  // namespace

Listing read_listing(std::string_view text) {
  const std::string plain = plain_listing(text);
  Listing listing = ListingReader(plain).read();
  for (ListedSpectrum& spectrum : listing.spectra) {
    if (spectrum.nucleus.empty()) spectrum.nucleus = guess_nucleus(spectrum);
    for (const ListedLine& line : spectrum.lines) {
      if (line.garbled)
        listing.faults.push_back(
            fmt::format("could not read the brackets of the line at {}", line.shift));
    }
    if (spectrum.nucleus != "13C") join_shared_integrals(spectrum.lines);
    if (spectrum.nucleus.empty() != spectrum.lines.empty()) {
      listing.faults.push_back(
          spectrum.lines.empty()
              ? fmt::format("could not read a shift after {} NMR", spectrum.nucleus)
              : "could not read which nucleus the shifts are of");
    }
  }
  const std::string lower = lowercase(plain);
  listing.names_mixture = std::ranges::any_of(
      words("rotamer isomer tautomer anomer epimer conformer diastereo mixture minor"),
      [&](std::string_view word) { return contains(lower, word); });
  std::erase_if(listing.spectra, [](const ListedSpectrum& each) {
    return each.nucleus.empty() || each.lines.empty();
  });
  if (listing.spectra.empty() && listing.faults.empty())
    listing.faults.emplace_back("could not read any shift");
  return listing;
}

}  // namespace wlsym::formats
