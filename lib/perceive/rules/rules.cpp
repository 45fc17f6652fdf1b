// docs/nmr.md has this table in words, and a test holds the two together by the rules' names.
#include "perceive/rules/rules.hpp"

#include "perceive/rules/terms.hpp"

namespace wlsym::perceive {
namespace {

std::vector<Rule> make_rules() {
  using namespace terms;
  using enum Effect;
  using enum Remedy;
  using enum Noted;
  const auto ring = [](std::initializer_list<Motif> members, int times = 1) {
    return Motif::ring(members, times);
  };

  // The words of the rules. A digit is the number of neighbors, hydrogens included.
  // clang-format off
  const Motif any(is_heavy),             c_or_h(is<0, kCarbon, kHydrogen>);
  const Motif c(is<0, kCarbon>),         c3(is<3, kCarbon>),        c4(is<4, kCarbon>);
  const Motif n(is<0, kNitrogen>),       n2(is<2, kNitrogen>),      n3(is<3, kNitrogen>);
  const Motif o1(is<1, kOxygen>),        o2(is<2, kOxygen>),        f(is<1, kFluorine>);
  const Motif s1(is<1, kSulfur>),        s2(is<2, kSulfur>),        h(is<1, kHydrogen>);
  const Motif p_or_as(is<0, kPhosphorus, kArsenic>),                s_or_se(is<0, kSulfur, kSelenium>);
  const Motif c_or_p(is<0, kCarbon, kPhosphorus>),                  p5(is<5, kPhosphorus>);
  const Motif c_h_or_n(is<0, kCarbon, kHydrogen, kNitrogen>);
  const Motif o_end(is_terminal<kOxygen>),  s_end(is_terminal<kSulfur>),  oxo(is_oxo);
  const Motif oh(is_acidic<kOxygen>),       sh(is_acidic<kSulfur>),       ester_link(is_ester_link);
  const Motif ch(is_methine),               keto(is_ketone_carbon),       acyl(is_outside_carbon);
  const Motif nh2(is_nh2),                  tertiary_n(is_tertiary_donor),  no_donor(is_no_donor);
  const Motif imine_n(is_imine_site),       azole_n(is_imine_site, is_pyrrole_site);
  const Motif amidine_c(is_amidine_carbon), iminium_c(is<3, kCarbon>, is_partly_double);
  const Motif ketimine_c(is_ketimine_carbon), acceptor(is_acceptor),      nitro(is_nitro);
  const Motif alkene_c(is_alkene_carbon),   alkene(is_outside_carbon, is_alkene_carbon);
  const Motif flat(is_conjugated),          arene(is_conjugated, is_arene);
  const Motif aryl(may_end_axis, is_aryl),  phenyl(may_end_axis, is_arene);
  const Motif plane(may_end_axis, is_planar_end),  tight_plane(may_end_axis, is_tight_end);
  const Motif ortho(is_hindering),          bulky_ortho(is_hindering, is_bulky);
  const Motif amide_n(is_ring_or_amide_n),  five_ring(may_end_axis, is_flat_in_five_ring);
  const Motif quaternary(is_quaternary_in_ring),   medium_ring(is_in_medium_ring);
  const Motif in_ring(is_reached_in_ring),  ring_link(is_ring_link),      fork(is_flat_fork);
  const Motif rim(is_flat_fork, is_on_fused_rim),  unbridged(is_conjugated, is_unbridged_arene);
  const Motif para(is_flat_fork, is_bridged<14>),  meta(is_flat_fork, is_bridged<11>);
  const Motif calix(is_flat_fork, is_bridged<16>);

  const std::string_view slow_turn = "if the C-N bond turns slowly, as in DMSO or in the cold";
  const std::string_view slow_axis = "if the bond between the rings turns slowly";
  const std::string_view slow_hop  = "if the proton hops slowly, as in DMSO or in the cold";
  const std::string_view fast_hop  = "if the proton hops, as with a trace of water";
  const std::string_view inversion = "if the imine N inverts fast, as it mostly does";
  const std::string_view slow_flip = "if the ring cannot flip";

  // a(b, c(d)) is an a that bears a b and a c, which bears a d. A star marks the atoms that the
  // rule is about.
  return {
    {base,             "porphyrin",          ring({*azole_n, c3, flat, c3}, 4)},
    {base,             "azole",              ring({*azole_n, *azole_n, flat, flat, flat})},
    {base,             "azole",              ring({*azole_n, flat, *azole_n, flat, flat})},
    {chelate,          "enol",               (*o_end)(keto(c3(keto(*o_end))))},
    {chelate,          "tropolone",          ring({c3(*o_end), c3(*o_end), c3, c3, c3, c3, c3})},
    {chelate,          "diketimine",         (*imine_n)(keto(c3(keto(*imine_n))))},
    {acid,             "carboxylic acid",    (*o_end)(c3(*o_end))},
    {acid,             "phosphorus acid",    p_or_as(*o_end, *o_end)},
    {acid,             "sulfur acid",        s_or_se(*o_end, *o_end)},
    {acid,             "dithio acid",        (*s_end)(c_or_p(*s_end))},
    {acid,             "phenol",             (*oh)(c3)},
    {acid,             "alcohol",            (*oh)(c4)},
    {acid,             "thiol",              (*sh)(c_or_h)},
    {base,             "alkylamine",         *Motif(is_alkylamine)},
    {base,             "arylamine",          *Motif(is_arylamine)},
    {base,             "azine",              *Motif(is_azine_site)},
    {hops_if_freed,    "NH amidine",         amidine_c(*n2, (*n3)(h))},

    {held_crosswise,   "biaryl",             (*plane)(ortho, (*tight_plane)(ortho), ortho)},
    {held_crosswise,   "biaryl",             (*plane)(ortho, (*plane)(ortho, ortho), ortho)},
    {held_crosswise,   "N-aryl",             (*aryl)(ortho, ortho, *amide_n)},
    {pyramid,          "three-ring",         *Motif(is_strained_amine)},

    {slow_flat,        "amide",              (*tertiary_n)((*c3)(oxo, no_donor))},
    {slow_flat,        "nitrosamine",        (*tertiary_n)((*n2)(o1))},
    {slow_flat,        "thiocarbamate",      (*tertiary_n)((*c3)(s1, ester_link))},
    {slow_flat,        "thiocarbamate",      (*tertiary_n)((*c3)(o1, s2))},
    {slow_flat,        "acyl thiourea",      (*tertiary_n)((*c3)(s1, n3(c3(o1))))},
    {slow_flat,        "formamidine",        (*tertiary_n)((*ch)(n))},
    {slow_flat,        "N-acyl amidine",     (*tertiary_n)((*c3)(c_or_h, n2(c3(o1))))},
    {slow_flat,        "enaminone",          (*tertiary_n)((*ch)(c3(keto(o1))))},
    {slow_flat,        "push-pull enamine",  (*tertiary_n)((*ch)(c3(acceptor, acceptor)))},
    {slow_flat,        "push-pull enamine",  (*tertiary_n)((*ch)(c3(nitro)))},
    {slow_flat,        "iminium",            (*tertiary_n)((*iminium_c)(o2, c_or_h))},
    {slow_flat,        "iminium",            (*tertiary_n)((*iminium_c)(s2, c_or_h))},
    {slow_flat,        "iminium",            (*tertiary_n)((*iminium_c)(c3, h))},
    {slow_crosswise,   "aryl ketimine",      (*n2)(ketimine_c, (*phenyl)(bulky_ortho, bulky_ortho))},
    {slow_crosswise,   "anilide",            (*tertiary_n)(acyl(oxo, no_donor), (*phenyl)(bulky_ortho))},
    {slow_crosswise,   "aryl amide",         tertiary_n((*acyl)(oxo, (*phenyl)(bulky_ortho, c3)))},
    {slow_shape,       "TEMPO ether",        (*tertiary_n)(o2(any), quaternary, quaternary)},
    {slow_shape,       "R2PF3",              (*p5)(f, f, f, c_h_or_n, c_h_or_n)},
    {twisted_if_trans, "trans-cycloalkene",  (*c3)((*medium_ring)(in_ring), in_ring)},

    {more_signals,     "primary amide",      (*nh2)(c3(oxo, c_or_h)),            slow_turn, hold_flat},
    {more_signals,     "carbamate",          (*tertiary_n)(acyl(o1, o2(any))),   slow_turn, hold_flat},
    {more_signals,     "carbamate",          (*nh2)(c3(o1, o2(any))),            slow_turn, hold_flat},
    {more_signals,     "thiosemicarbazone",  (*nh2)(c3(s1, n3(n2))),             slow_turn, hold_flat},
    {more_signals,     "enamine",            (*tertiary_n)(alkene(alkene_c(acceptor))),                  slow_turn, hold_flat, if_count_changes},
    {more_signals,     "enamine",            (*tertiary_n)(alkene(alkene_c(alkene_c(alkene_c(acceptor))))), slow_turn, hold_flat, if_count_changes},
    {fewer_signals,    "NH amidine",         amidine_c(*n2, *n),                 fast_hop,  free},
    {fewer_signals,    "guanidine",          (*n2)(c3(tertiary_n, tertiary_n)),  inversion, free},
    {fewer_signals,    "guanidine",          (*n2)(c3(n3, n3), c),               inversion, free},
    {fewer_signals,    "imine NH",           (*n2)(c3(n3), h),                   fast_hop,  free, if_measured},
    {more_signals,     "azole",              ring({*azole_n, *azole_n, flat, flat, flat}),  slow_hop, slow_exchange, if_alike},
    {more_signals,     "azole",              ring({*azole_n, flat, *azole_n, flat, flat}),  slow_hop, slow_exchange, if_alike},
    {more_signals,     "2,2'-biaryl",        (*phenyl)((*phenyl)(bulky_ortho), bulky_ortho),           slow_axis, hold_crosswise, if_count_changes},
    {more_signals,     "five-ring biaryl",   (*five_ring)((*five_ring)(ortho, ortho), ortho, ortho),   slow_axis, hold_crosswise, if_count_changes},
    {more_signals,     "cyclophane",         ring({*para, unbridged, unbridged}, 2),                           slow_flip, slow_rings},
    {more_signals,     "cyclophane",         ring({*meta, unbridged, *meta, unbridged, unbridged, unbridged}), slow_flip, slow_rings},
    {more_signals,     "calixarene",         ring({calix, arene, calix, *any}, 4),        slow_flip, slow_rings},
    {more_signals,     "crown",              ring({*ring_link, fork, fork}, 3),           slow_flip, slow_rings},
    {more_signals,     "bowl",               ring({fork(fork(*ring_link)), fork(fork)}, 3),  "if the bowl cannot invert", slow_rings},
    {more_signals,     "helicene",           (*rim)((*rim)((*rim)(*rim))),                "if the helix cannot invert", slow_rings},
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
