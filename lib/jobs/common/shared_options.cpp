#include "jobs/common/shared.hpp"

namespace wlsym::jobs {
namespace {

void set_size(DepictOptions& look, const std::string& text) {
  constexpr int kMostPixels = 100'000;
  const auto parts = words(text, "xX,");
  if (parts.empty() || parts.size() > 2) throw InputError("write it as 600 or 600x400");
  look.width = parse_number(parts[0], 0, kMostPixels);
  look.height = parts.size() == 2 ? parse_number(parts[1], 0, kMostPixels) : 0;
}

}  // namespace

Option hydrogens_option(Hydrogens& member) {
  return {.name = "hydrogens",
          .value = choice(member, "given|all|none"),
          .help = "which hydrogens to list",
          .inputs = holds_molecules};
}

Option stereo_option(Stereo& member) {
  return {"stereo", choice(member, "ignore|achiral|chiral"),
          "achiral merges mirror images, as a spectrum does"};
}

Option depth_option(int& member) {
  return {"depth", number(member, "T", 2, 1000), "the depth of stabilization, from 2"};
}

OptionTable method_options(Options& o) {
  // A depth asks for stabilization. The row of the method is set after it, and has the last word.
  Option depth = depth_option(o.depth);
  depth.value.set = [&o, set_depth = depth.value.set](const std::string& text, int first_number) {
    set_depth(text, first_number);
    o.method = wl::Method::wl;
  };
  depth.no_effect = unless(o.method == wl::Method::wl, "without `method=wl`");
  return {depth,
          {"method", choice(o.method, "morgan|degree|powers|wl|orbits|exact"),
           "how the classes are found"}};
}

Option why_option(std::optional<std::array<int, 2>>& member) {
  const auto set = [&member](const std::string& text, int first_number) {
    const auto parts = words(text, ", ");
    if (parts.size() != 2) throw InputError("name two atoms by their numbers, like 3,7");
    member = {parse_atom(parts[0], first_number), parse_atom(parts[1], first_number)};
  };
  return {.name = "why",
          .value = {"A,B", "", set},
          .help = "say why these two atoms are equivalent, or why not",
          .formats = "text jsonl",
          .strict = true,
          .names_atoms = true};
}

Option directed_option(bool& member) {
  return {.name = "directed",
          .value = flag(member),
          .help = "read the edges of a list or a DIMACS file as arcs",
          .inputs = [](const formats::Format* format) {
            return format != nullptr && format->holds == formats::Format::Holds::edges;
          }};
}

constexpr std::string_view kWithoutStereo = "without `stereo=achiral` or `stereo=chiral`";

OptionTable solution_options(Amides& amides, Exchange& exchange, Isomers& isomers,
                             bool with_stereo) {
  const std::string_view stereo = unless(with_stereo, kWithoutStereo);
  return {{"amides", choice(amides, "fast|slow"), "whether amides and the like turn", {}, stereo},
          {"exchange", choice(exchange, "fast|slow"),
           "whether protons hop, as in imidazole or an acid"},
          {"isomers",
           choice(isomers, "simplest|all"),
           "with open stereo, one real isomer or what all share",
           {},
           stereo}};
}

OptionTable motion_options(std::vector<BondSetting>& settings, Rings& rings, bool with_stereo) {
  const auto add = [&settings](BondSetting::Kind usual) {
    return [&settings, usual](const std::string& text, int first_number) {
      const std::vector<std::string_view> parts = words(text, ", -:");
      const bool negative = text.starts_with('-') || contains(text, ",-");
      for (std::size_t i = 0; i < parts.size() || i == 0;) {
        if (i + 1 >= parts.size() || negative)
          throw InputError("name a bond by its two atoms, like 2-3");
        settings.push_back(
            {{parse_atom(parts[i], first_number), parse_atom(parts[i + 1], first_number)}, usual});
        i += 2;
        if (usual != BondSetting::free && i < parts.size() && leading_letters(parts[i]) == parts[i])
          settings.back().kind = BondSetting::Kind(1 + parse_choice(parts[i++], "flat|crosswise"));
      }
    };
  };
  const std::string_view stereo = unless(with_stereo, kWithoutStereo);
  return {
      {.name = "hold",
       .value = {"A-B", "", add(BondSetting::flat)},
       .help = "this bond does not turn and lies flat, or with A-B:crosswise at a right angle",
       .no_effect = stereo,
       .repeats = true,
       .names_atoms = true},
      {.name = "free",
       .value = {"A-B", "", add(BondSetting::free)},
       .help = "this bond turns, whatever the rules say",
       .no_effect = stereo,
       .repeats = true,
       .names_atoms = true},
      {"rings", choice(rings, "fast|slow"), "with slow, rings keep their shape in 3D", {}, stereo}};
}

OptionTable model_options(Options& o, bool with_stereo) {
  with_stereo |= o.stereo != Stereo::ignore;
  return OptionTable{bonds_option(o.bonds), hydrogens_option(o.hydrogens),
                     stereo_option(o.stereo)} +
         solution_options(o.amides, o.exchange, o.isomers, with_stereo) +
         motion_options(o.bond_settings, o.rings, with_stereo) + method_options(o);
}

OptionTable color_options(ColorOptions& o) {
  const auto add_fixed = [&o](const std::string& text, int first_number) {
    std::ranges::copy(parse_atoms(text, first_number), std::back_inserter(o.fix));
  };
  const auto add_set = [&o](const std::string& text, int first_number) {
    o.color.push_back(parse_atoms(text, first_number));
  };
  const auto set_values = [&o](const std::string& text, int) {
    for (const std::string_view value : words(text, ","))
      o.colors.push_back(parse_number(value, 0, std::numeric_limits<int>::max()));
    if (o.colors.empty()) throw InputError("there are no values");
  };
  return {{.name = "fix",
           .value = {"ATOMS", "", add_fixed},
           .help = "each of these atoms stays in place, as in 1,5",
           .inputs = holds_molecules,
           .repeats = true,
           .names_atoms = true},
          {.name = "color",
           .value = {"ATOMS", "", add_set},
           .help = "these atoms go only to each other, as in 1-6; repeat it for more sets",
           .inputs = holds_molecules,
           .repeats = true,
           .names_atoms = true},
          {.name = "colors", .value = {"VALUES", "", set_values}, .help = "", .flags = "none"},
          {.name = "atom_maps",
           .value = flag(o.atom_maps),
           .help = "map numbers tell atoms apart",
           .inputs = holds_molecules}};
}

OptionTable reading_options(ReadOptions& reading) {
  const auto has_residues = [](const formats::Format* input) {
    return input != nullptr && is_one_of(input->name, "pdb pdbqt pqr mmcif mol2 gro");
  };
  const auto is_table = [](const formats::Format* input) {
    return input != nullptr && input->holds == formats::Format::Holds::table;
  };
  return {
      {.name = "smiles_column",
       .value = text(reading.smiles_column, "COLUMN"),
       .help = "a table's SMILES column, by name or number",
       .inputs = is_table},
      {.name = "name_column",
       .value = text(reading.name_column, "COLUMN"),
       .help = "a table's name column",
       .inputs = is_table},
      {.name = "ligand",
       .value = text(reading.ligand, "NAME"),
       .help = "of a file with residues, take only those such as LIG or A/LIG301",
       .inputs = has_residues},
  };
}

OptionTable picture_options(DepictOptions& look) {
  const auto size = [&look](const std::string& text, int) { set_size(look, text); };
  return {{"size", {"WxH", "", size}, "a picture's size in pixels, or the width alone", "svg png"},
          {"bare", flag(look.bare), "a picture without title, caption and legend", "svg png"},
          {"numbers", flag(look.numbers), "show every atom's number in a picture", "svg png"}};
}

OptionTable operator+(OptionTable first, const OptionTable& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace wlsym::jobs
