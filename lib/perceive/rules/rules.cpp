// docs/nmr.md has this table in words, and a test holds the two together by the rules' names.
#include "perceive/rules/rules.hpp"

#include "perceive/rules/terms.hpp"

namespace wlsym::perceive {
namespace {

std::vector<Rule> make_rules() {
  using namespace terms;
  using enum Effect;
  const auto ring = [](std::initializer_list<Motif> members, int times = 1) {
    return Motif::ring(members, times);
  };
  const Motif any(is_heavy), c3(is<3, kCarbon>), c4(is<4, kCarbon>), ch(is_methine);
  const Motif c_or_h(is<0, kCarbon, kHydrogen>), keto(is_ketone_carbon), oxo(is_oxo);
  const Motif p(is<0, kPhosphorus, kArsenic>), s(is<0, kSulfur, kSelenium>);
  const Motif o1(is<1, kOxygen>), s1(is<1, kSulfur>), o2(is<2, kOxygen>), s2(is<2, kSulfur>);
  const Motif n2(is<2, kNitrogen>), n3(is<3, kNitrogen>), n(is<0, kNitrogen>), nh2(is_nh2),
      donor(is_tertiary_donor);
  const Motif o_end(is_terminal<kOxygen>), s_end(is_terminal<kSulfur>), link(is_ester_link);
  const Motif oh(is_acidic<kOxygen>), sh(is_acidic<kSulfur>), imine(is_imine_site);
  const Motif pyrrole(is_imine_site, is_pyrrole_site), flat(is_conjugated);
  const Motif aryl(may_end_axis, is_aryl), arene(is_conjugated, is_arene);
  const Motif acyl(is_outside_carbon), plain(is_conjugated, is_unbridged_arene),
      rim(is_flat_fork, is_on_fused_rim);
  const Motif plane(may_end_axis, is_planar_end), tight(may_end_axis, is_tight_end),
      ortho(is_hindering);
  const Motif para(is_flat_fork, is_bridged<14>), meta(is_flat_fork, is_bridged<11>),
      calix(is_flat_fork, is_bridged<16>);
  const std::string_view slow_turn = "if the C-N bond turns slowly, as in DMSO or in the cold";
  const std::string_view inversion = "if the imine N inverts fast, as it mostly does";
  const std::string_view slow_flip = "if the ring cannot flip";

  // A star marks the atoms that the rule is about.
  // clang-format off
  return {
    {base,           "porphyrin",            ring({*pyrrole, c3, flat, c3}, 4)},
    {base,           "azole",                ring({*pyrrole, *pyrrole, flat, flat, flat})},
    {base,           "azole",                ring({*pyrrole, flat, *pyrrole, flat, flat})},
    {chelate,        "enol",                 (*o_end)(keto(c3(keto(*o_end))))},
    {chelate,        "tropolone",            ring({c3(*o_end), c3(*o_end), c3, c3, c3, c3, c3})},
    {chelate,        "diketimine",           (*imine)(keto(c3(keto(*imine))))},
    {acid,           "carboxylic acid",      (*o_end)(c3(*o_end))},
    {acid,           "phosphorus acid",      p(*o_end, *o_end)},
    {acid,           "sulfur acid",          s(*o_end, *o_end)},
    {acid,           "dithio acid",          (*s_end)(Motif(is<0, kCarbon, kPhosphorus>)(*s_end))},
    {acid,           "phenol",               (*oh)(c3)},
    {acid,           "alcohol",              (*oh)(c4)},
    {acid,           "thiol",                (*sh)(c_or_h)},
    {base,           "alkylamine",           *Motif(is_alkylamine)},
    {base,           "arylamine",            *Motif(is_arylamine)},
    {base,           "azine",                *Motif(is_azine_site)},

    {held_flat,      "amide",                (*donor)((*c3)(oxo, Motif(is_no_donor)))},
    {held_flat,      "nitrosamine",          (*donor)((*n2)(o1))},
    {held_flat,      "thiocarbamate",        (*donor)((*c3)(s1, link))},
    {held_flat,      "thiocarbamate",        (*donor)((*c3)(o1, s2))},
    {held_flat,      "formamidine",          (*donor)((*ch)(n))},
    {held_flat,      "N-acyl amidine",       (*donor)((*c3)(c_or_h, n2(c3(o1))))},
    {held_flat,      "enaminone",            (*donor)((*ch)(c3(keto(o1))))},
    {held_crosswise, "biaryl",               (*plane)(ortho, (*tight)(ortho), ortho)},
    {held_crosswise, "biaryl",               (*plane)(ortho, (*plane)(ortho, ortho), ortho)},
    {held_crosswise, "N-aryl",               (*aryl)(ortho, ortho, *Motif(is_ring_or_amide_n))},
    {pyramid,        "three-ring",           *Motif(is_strained_amine)},

    {more_signals,   "primary amide",        (*nh2)(c3(oxo, c_or_h)),                slow_turn},
    {more_signals,   "carbamate",            (*donor)(acyl(o1, o2(any))),            slow_turn},
    {more_signals,   "carbamate",            (*nh2)(c3(o1, o2(any))),                slow_turn},
    {fewer_signals,  "NH amidine",           Motif(is_amidine_carbon)(*n, *n2),      "if the proton hops, as with a trace of water"},
    {fewer_signals,  "guanidine",            (*n2)(c3(donor, donor)),                inversion},
    {fewer_signals,  "guanidine",            (*n2)(Motif(is<0, kCarbon>), c3(n3, n3)), inversion},
    {more_signals,   "cyclophane",           ring({*para, plain, plain}, 2),         slow_flip},
    {more_signals,   "cyclophane",           ring({*meta, plain, *meta, plain, plain, plain}), slow_flip},
    {more_signals,   "calixarene",           ring({calix, arene, calix, *any}, 4),   slow_flip},
    {more_signals,   "helicene",             (*rim)((*rim)((*rim)(*rim))),           "if the helix cannot invert"},
  };
  // clang-format on
}

}  // namespace

std::span<const Rule> rules() {
  static const std::vector<Rule> table = make_rules();
  return table;
}

void for_each_match(const Scene& scene, Effect effect,
                    const std::function<void(const Motif::Match&)>& visit) {
  for (const Rule& rule : rules()) {
    if (rule.effect == effect) rule.motif.for_each_match(scene, visit);
  }
}

}  // namespace wlsym::perceive
