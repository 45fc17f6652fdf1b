#include "flags.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/words.hpp"
#include "commands.hpp"
#include "jobs/nmr/nucleus.hpp"
#include "picture/formats.hpp"
#include "read/formats.hpp"
#include "wlsym/error.hpp"

namespace wlsym::app {
namespace {

using io::formats_for;
using io::OutputFormat;

constexpr double kMoleculeTimeout = 60;

template <typename Number>
Number number(std::string_view text, Number least, Number most) {
  const auto value = to_number<Number>(text);
  if (!value || !(*value >= least && *value <= most)) {
    throw UsageError(fmt::format("{} is not a number from {} to {}", in_quotes(text), least, most));
  }
  return *value;
}

void set_shard(Settings& s, const std::string& text, int /*choice*/) {
  const auto parts = words(text, "/");
  if (parts.size() != 2) throw UsageError("write it as I/N, like 3/10");
  s.shard.count = number(parts[1], 1, 1'000'000'000);
  s.shard.index = number<std::int64_t>(parts[0], 1, s.shard.count);
}

void set_size(Settings& s, const std::string& text, int /*choice*/) {
  const auto parts = words(text, "xX,");
  if (parts.empty() || parts.size() > 2) throw UsageError("write it as 600 or 600x400");
  s.depict.width = number(parts[0], 16, 10'000);
  s.depict.height = parts.size() == 2 ? number(parts[1], 16, 10'000) : 0;
}

void set_nuclei(Settings& s, const std::string& text, int /*choice*/) {
  s.nmr.nuclei.clear();
  for (const std::string_view name : words(text, ", "))
    jobs::Nucleus::parse(s.nmr.nuclei.emplace_back(name));
}

void set_depth(Settings& s, const std::string& text, int /*choice*/) {
  s.classify.depth = number(text, 2, 1000);
  if (s.classify.method == wl::Method::exact) s.classify.method = wl::Method::wl;
}

void set_input_format(Settings& s, const std::string& text, int /*choice*/) {
  try {
    const std::size_t equals = text.rfind('=');
    io::require_format(equals == std::string::npos
                           ? s.input.format = text
                           : s.input.formats[text.substr(0, equals)] = text.substr(equals + 1));
  } catch (const InputError& error) {
    throw UsageError(std::string(error.what()) + " See --list-formats");
  }
}

void set_why(Settings& s, const std::string& text, int /*choice*/) {
  auto parts = words(text, ", ");
  for (std::string_view& part : parts)
    part.remove_prefix(leading_letters(part).size());  // as in C3
  if (parts.size() != 2) throw UsageError("name two atoms by their numbers, like 3,7");
  s.why = {number(parts[0], 1, 10'000'000) - 1, number(parts[1], 1, 10'000'000) - 1};
}

void set_fragment(Settings& s, const std::string& text, int /*choice*/) {
  if (!s.fragment.empty() && s.fragment != text)
    throw UsageError(
        "give one substituent. For two kinds, run sites again on the products of the first");
  s.fragment = text;
}

/// Those of results, and of pictures.
template <auto kWriter>
std::vector<io::FormatName> with_pictures() {
  std::vector<io::FormatName> names = formats_for<kWriter>();
  for (const io::FormatName& format : picture::format_names()) {
    if (picture::format_named(format.name).holds != picture::Format::molblocks)
      names.push_back(format);
  }
  return names;
}

void for_molecules(Settings& s) { s.timeout = kMoleculeTimeout; }

constexpr std::array<Command, 8> kCommands{{
    {"classify", "INPUT...", "equivalent atoms, bonds and pairs (the default command)",
     formats_for<&OutputFormat::classes, &OutputFormat::ties, &OutputFormat::signals>,
     "wlsym mol.sdf\n"
     "wlsym 'Cc1ccccc1' --why 3,4\n"
     "wlsym library.smi -o classes.csv\n"
     "wlsym CCO --hydrogens all --stereo chiral",
     run_classify, for_molecules},
    {"depict", "INPUT...", "the classes as a picture or an interactive page", picture::format_names,
     "wlsym depict mol.sdf -o mol.svg\n"
     "wlsym depict c1ccccc1 --from 1 -o benzene.png\n"
     "wlsym depict library.smi -o library.html",
     run_depict, for_molecules},
    {"nmr", "INPUT...", "NMR signals, topicity and magnetic equivalence",
     with_pictures<&OutputFormat::signals>,
     "wlsym nmr 'CC(C)[C@H](N)C(=O)O'\n"
     "wlsym nmr 'CN(C)C=O' --amides fast\n"
     "wlsym nmr 'CC(=O)Oc1ccccc1C(=O)O' -o aspirin.svg\n"
     "wlsym nmr library.smi -o signals.csv",
     run_nmr, for_molecules},
    {"sites", "INPUT...", "the distinct ways to substitute K positions",
     formats_for<&OutputFormat::patterns>,
     "wlsym sites -k 2 c1ccccc1 --with Cl\n"
     "wlsym sites -k 5 c1ccccc1-c1ccccc1 --count",
     run_sites, [](Settings&) {}},
    {"rmsd", "REFERENCE POSES...", "symmetry-corrected RMSD of each pose",
     formats_for<&OutputFormat::poses, &OutputFormat::members>,
     "wlsym rmsd crystal.sdf docked.sdf\n"
     "wlsym rmsd crystal.sdf conformers.sdf --fit -o aligned.sdf\n"
     "wlsym rmsd complex.pdb docked.pdbqt --ligand STI --partial\n"
     "wlsym rmsd conformers.sdf --fit --unique 0.5 -o kept.sdf",
     run_rmsd,
     [](Settings& s) {
       for_molecules(s);
       s.classify.hydrogens = Hydrogens::none;
     }},
    {"symmetry", "INPUT...", "the point group of a geometry, and symmetry numbers",
     with_pictures<&OutputFormat::geometry>,
     "wlsym symmetry optimized.xyz\n"
     "wlsym symmetry optimized.xyz --tolerance 0.1 -o clean.xyz\n"
     "wlsym symmetry optimized.xyz -o elements.html\n"
     "wlsym symmetry C1CCCC1",
     run_symmetry, for_molecules},
    {"graph", "INPUT...", "the coherent (cellular) algebra of a colored graph",
     formats_for<&OutputFormat::algebra>,
     "wlsym graph cuneane.wl --matrix --group\n"
     "wlsym graph strongly_regular.g6 --depth 4",
     run_graph,
     [](Settings& s) {
       s.input.graphs = true;
       s.classify.method = wl::Method::wl;
     }},
    {"compare", "A B", "whether two molecules are the same or isomers, or two graphs the same",
     formats_for<&OutputFormat::comparison>,
     "wlsym compare CCO OCC\n"
     "wlsym compare C1CCCCC1 C1CC1.C1CC1 --matrix",
     run_compare, [](Settings& s) { s.input.graphs = true; }},
}};

using Text = const std::string&;

constexpr auto kFlags = std::to_array<Flag>({
    {"--bonds", kWords<Bonds>, "classify depict sites rmsd graph compare",
     "what counts of bonds and charges; default {rmsd=none|resonance}",
     [](Settings& s, Text, int i) { s.classify.bonds = Bonds(i); }},
    {"--hydrogens", kWords<Hydrogens>, "classify depict rmsd graph compare",
     "which hydrogens to list; default {rmsd=none|given}",
     [](Settings& s, Text, int i) { s.classify.hydrogens = Hydrogens(i); }},
    {"--stereo", kWords<Stereo>, "classify depict sites",
     "achiral merges mirror images, as a spectrum does; default ignore",
     [](Settings& s, Text, int i) { s.classify.stereo = Stereo(i); }},
    {"--amides", kWords<Amides>, "classify depict nmr",
     "whether the groups on an amide N change places; default {nmr=slow|fast}",
     [](Settings& s, Text, int i) { s.classify.amides = s.nmr.amides = Amides(i); }},
    {"--exchange", kWords<Exchange>, "classify depict nmr",
     "whether protons hop, as in imidazole or an acid; default {nmr=fast|slow}",
     [](Settings& s, Text, int i) { s.classify.exchange = s.nmr.exchange = Exchange(i); }},
    {"--isomers", kWords<Isomers>, "classify depict nmr",
     "with open stereo, one real isomer or what all share; default {nmr=simplest|all}",
     [](Settings& s, Text, int i) { s.classify.isomers = s.nmr.isomers = Isomers(i); }},
    {"--why", "A,B", "classify nmr", "say why these two atoms are equivalent, or why not", set_why},
    {"--pairs", "", "classify depict", "add the classes of ordered atom pairs",
     [](Settings& s, Text, int) { s.classify.pairs = true; }},
    {"--ranks", "", "classify depict", "add a number for each atom that survives renumbering",
     [](Settings& s, Text, int) { s.classify.ranks = true; }},
    {"--torsions", "", "classify depict", "add the classes of angles and torsions",
     [](Settings& s, Text, int) { s.classify.torsions = true; }},
    {"--generators", "", "classify", "add permutations that generate the group, in text and jsonl",
     [](Settings& s, Text, int) { s.classify.generators = true; }},
    {"--depth", "T", "classify depict graph compare",
     "the depth of stabilization, from 2; default 3", set_depth},
    {"--method", kWords<wl::Method>, "classify depict graph", "default {graph=wl|exact}",
     [](Settings& s, Text, int i) { s.classify.method = wl::Method(i); }},
    {"--charge", "N", "classify", "the net charge for resp1 and resp2",
     [](Settings& s, Text text, int) { s.charge = number(text, -999, 999); }},
    {"--conformers", "N", "classify",
     "for resp1 and resp2, fit N conformers together, or all the records",
     [](Settings& s, Text text, int) {
       s.conformers = text == "all" ? 0 : number(text, 1, 9'999);
     }},
    {"--show", kWords<Show>, "depict", "which classes to color; default atoms",
     [](Settings& s, Text, int i) { s.depict.show = Show(i); }},
    {"--from", "N", "depict", "color each atom by its pair class with atom N",
     [](Settings& s, Text text, int) { s.depict.from = number(text, 1, 1'000'000) - 1; }},
    {"--size", "WxH", "depict nmr symmetry", "a picture's size in pixels, or the width alone",
     set_size},
    {"--bare", "", "depict nmr symmetry", "a picture without title, caption and legend",
     [](Settings& s, Text, int) { s.depict.bare = true; }},
    {"--numbers", "", "depict nmr symmetry", "show every atom's number in a picture",
     [](Settings& s, Text, int) { s.depict.numbers = true; }},
    {"--nuclei", "LIST", "nmr", "default 1H,13C,19F,31P", set_nuclei},
    {"--max-bonds", "N", "classify nmr",
     "the longest coupling{classify= for anmr|}, or all; default 3, and 5 through a conjugated "
     "system",
     [](Settings& s, Text text, int) {
       s.nmr.max_bonds = text == "all" ? NmrOptions::kAllBonds : number(text, 0, 1'000'000);
     }},
    {"-k", "K", "sites", "how many positions to substitute; default 1",
     [](Settings& s, Text text, int) { s.sites.k = number(text, 0, 1'000'000); }},
    {"--on", kWords<Positions>, "sites", "what to substitute; default hydrogens",
     [](Settings& s, Text, int i) { s.sites.on = Positions(i); }},
    {"--with", "SMILES", "sites", "write the products with this substituent", set_fragment},
    {"--match", "SMARTS", "sites", "only positions at the first atom of this pattern",
     [](Settings& s, Text text, int) { s.sites.match = text; }},
    {"--count", "", "sites", "give the number of patterns alone",
     [](Settings& s, Text, int) { s.count = true; }},
    {"--fit", "", "rmsd", "superpose each pose first",
     [](Settings& s, Text, int) { s.rmsd.fit = true; }},
    {"--mirror", "", "rmsd", "let --fit reflect",
     [](Settings& s, Text, int) { s.rmsd.mirror = true; }},
    {"--partial", "", "rmsd", "let the smaller molecule be a substructure of the larger",
     [](Settings& s, Text, int) { s.rmsd.partial = true; }},
    {"--unique", "T", "rmsd",
     "with no reference, keep the conformers that are at least T Å from all kept before",
     [](Settings& s, Text text, int) { s.unique = number(text, 0.0, 1e6); }},
    {"--tolerance", "T", "symmetry", "the most deviation, in Å; default 0.05",
     [](Settings& s, Text text, int) { s.symmetry.tolerance = number(text, 1e-7, 10.0); }},
    {"--operations", "", "symmetry",
     "add each operation's name, matrix and permutation, in text and jsonl",
     [](Settings& s, Text, int) { s.symmetry.operations = true; }},
    {"--standard-axes", "", "symmetry",
     "center the clean geometry and the operations, with the main axis as z",
     [](Settings& s, Text, int) { s.symmetry.standard_axes = true; }},
    {"--matrix", "", "rmsd graph compare",
     "{rmsd=with no reference, the RMSD of all pairs|add the matrix}",
     [](Settings& s, Text, int) { s.matrix = true; }},
    {"--constants", "", "graph", "add the structure constants",
     [](Settings& s, Text, int) { s.constants = true; }},
    {"--rounds", "", "graph", "show the plain algorithm round by round",
     [](Settings& s, Text, int) { s.rounds = true; }},
    {"--group", "", "graph", "add the automorphism group and its orbits",
     [](Settings& s, Text, int) { s.group = true; }},
    {"--directed", "", "graph compare", "read the edges of a list or a DIMACS file as arcs",
     [](Settings& s, Text, int) { s.input.directed = true; }},

    {"-o,--output", "FILE", "", "write there, whole or not at all; the extension picks the format",
     [](Settings& s, Text text, int) { s.output = text; }},
    {"--format", "F", "", "the output format",
     [](Settings& s, Text text, int) { s.format_name = text; }},
    {"--input-format", "F", "",
     "instead of a guess, or as INPUT=F for one input; see --list-formats", set_input_format},
    {"--smiles-column", "COLUMN", "", "a table's SMILES column, by name or number",
     [](Settings& s, Text text, int) { s.input.smiles_column = text; }},
    {"--name-column", "COLUMN", "", "a table's name column",
     [](Settings& s, Text text, int) { s.input.name_column = text; }},
    {"--ligand", "NAME", "", "of a file with residues, take only those such as LIG or A/LIG301",
     [](Settings& s, Text text, int) { s.input.ligand = text; }},
    {"--shard", "I/N", "", "take only every Nth record, from the Ith", set_shard},
    {"--threads", "N", "", "default all cores; the output is the same for any N",
     [](Settings& s, Text text, int) { s.threads = number(text, 1, 1024); }},
    {"--timeout", "S", "",
     "seconds for a record, 0 for no limit; default {graph compare sites=0|60}",
     [](Settings& s, Text text, int) { s.input.timeout = s.timeout = number(text, 0.0, 1e9); }},
    {"-q,--quiet", "", "", "report errors only", [](Settings& s, Text, int) { s.quiet = true; }},
    {"-v,--verbose", "", "", "report more", [](Settings& s, Text, int) { s.verbose = true; }},
});

std::string format_for(const std::string& path, const Command& command) {
  const std::string extension = io::extension(path);
  const auto named_by_path = [&](const Command& each) {
    for (const auto& [name, extensions] : each.formats()) {
      // CREST's file has a fixed name in place of an extension.
      const bool fixed = contains(extensions, "_") && path.ends_with(extensions);
      if (fixed || extension == name || is_one_of(extension, extensions)) return name;
    }
    return std::string_view();
  };
  if (const auto name = named_by_path(command); !name.empty()) return std::string(name);
  const auto* owner =
      std::ranges::find_if(kCommands, [&](const Command& c) { return !named_by_path(c).empty(); });
  if (owner != kCommands.end() || is_one_of(extension, "pdf jpg jpeg xlsx xls parquet mol2 pdb")) {
    const bool owned = owner != kCommands.end();
    throw UsageError(fmt::format(
        "{} writes no {}, but: {}{}", command.name, owned ? named_by_path(*owner) : extension,
        io::list_of(command.formats()), owned ? fmt::format("; try `wlsym {}`", owner->name) : ""));
  }
  return std::string(command.formats()[0].name);
}

void protect_inputs(const Settings& settings) {
  struct stat output {};
  if (stat(settings.output.c_str(), &output) != 0 || !S_ISREG(output.st_mode)) return;
  for (const std::string& path : settings.inputs) {
    struct stat input {};
    const int status = path == "-" ? fstat(STDIN_FILENO, &input) : stat(path.c_str(), &input);
    if (status == 0 && input.st_dev == output.st_dev && input.st_ino == output.st_ino) {
      throw UsageError(printable(settings.output) + " is also an input; write to another file");
    }
  }
}

}  // namespace

bool Flag::belongs_to(const Command& command) const {
  return commands.empty() || is_one_of(command.name, commands);
}

std::vector<std::string> Flag::choices(const Command& command) const {
  if (names != "--format" && !contains(value, "|")) return {};
  const std::string list =
      names == "--format" ? io::list_of(command.formats()) : std::string(value);
  const auto all = words(list, "|, ");
  return {all.begin(), all.end()};
}

std::string Flag::help_for(const Command& command) const {
  const std::size_t open = help.find('{');
  if (open == std::string_view::npos) return std::string(help);
  const auto [equals, bar, close] =
      std::array{help.find('=', open), help.find('|', open), help.find('}', open)};
  const auto between = [&](std::size_t first, std::size_t last) {
    return help.substr(first + 1, last - first - 1);
  };
  return fmt::format(
      "{}{}{}", help.substr(0, open),
      is_one_of(command.name, between(open, equals)) ? between(equals, bar) : between(bar, close),
      help.substr(close + 1));
}

const Flag* flag_named(std::string_view name) {
  const auto* found = std::ranges::find_if(
      kFlags, [&](const Flag& flag) { return is_one_of(name, flag.names, ","); });
  return found == kFlags.end() ? nullptr : found;
}

std::span<const Command> commands() { return kCommands; }
std::span<const Flag> flags() { return kFlags; }

void complete(Settings& settings, const Command& command) {
  const bool ensemble = command.name == "rmsd" && (settings.matrix || settings.unique);
  const std::size_t operands = ensemble ? 1 : words(command.operands).size();
  if (settings.inputs.size() < operands ||
      (settings.inputs.size() > operands && !command.operands.ends_with("..."))) {
    throw UsageError(fmt::format("usage: wlsym {} {}; an input is a file, a SMILES or -",
                                 command.name, command.operands));
  }
  if (settings.format_name.empty()) settings.format_name = format_for(settings.output, command);
  if (command.name == "depict" && settings.classify.pairs) settings.depict.show = Show::pairs;
  if (command.name == "nmr" && is_one_of(settings.format_name, "svg png html"))
    settings.depict.nmr.emplace();
  if (settings.why && !is_one_of(settings.format_name, "text jsonl"))
    throw UsageError("--why is answered in text and jsonl, not in " + settings.format_name);
  settings.classify.timeout = settings.nmr.timeout = settings.symmetry.timeout = settings.timeout;
  if (command.name == "symmetry" && is_one_of(settings.format_name, "svg png html"))
    settings.depict.symmetry = settings.symmetry;
  settings.input.format_may_yield = settings.inputs.size() > 1;
  for (const auto& [path, format] : settings.input.formats) {
    if (std::ranges::count(settings.inputs, path) == 0)
      throw UsageError("--input-format: " + in_quotes(path) + " is none of the inputs");
  }
  for (const std::string_view packing : {".bz2", ".xz", ".zst", ".zip"}) {
    if (lowercase(settings.output).ends_with(packing))
      throw UsageError(fmt::format("output is compressed only as .gz, not as {}", packing));
  }
  protect_inputs(settings);
}

}  // namespace wlsym::app
