#include "toolkit/gemmi/cif.hpp"

#include <algorithm>

#include <gemmi/numb.hpp>
#include <gemmi/symmetry.hpp>
#include <gemmi/unitcell.hpp>
#include <map>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "molecule/infer/sites.hpp"
#include "toolkit/gemmi/syntax.hpp"

namespace wlsym::toolkit::cif {
namespace {

using Tags = std::initializer_list<const char*>;

/// The first of several tags that has values. A row that it lacks, or a null, is empty text.
class Column {
 public:
  Column(const Block& block, const std::string& prefix, Tags tags) {
    for (const char* tag : tags) {
      const auto found = block.find(lowercase(prefix + tag));
      if (found == block.end() || std::ranges::all_of(found->second, &std::string::empty)) continue;
      values_ = found->second;
      return;
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(values_.size()); }
  [[nodiscard]] std::string operator[](int row) const { return row < size() ? values_[row] : ""; }
  /// Without its uncertainty, as in 0.123(4).
  [[nodiscard]] double number(int row, double otherwise = NAN) const {
    const double value = row < size() ? gemmi::cif::as_number(values_[row], otherwise) : otherwise;
    return std::abs(value) < 1e5 ? value : otherwise;
  }
  [[nodiscard]] int whole(int row) const { return static_cast<int>(std::lround(number(row, 0))); }

 private:
  std::span<const std::string> values_;
};

struct Positions {
  Positions(const Block& block, const std::string& before, const std::string& after = {})
      : x(block, before + "x" + after, {""}),
        y(block, before + "y" + after, {""}),
        z(block, before + "z" + after, {""}) {}

  [[nodiscard]] bool has(int row) const {
    return !std::isnan(x.number(row) + y.number(row) + z.number(row));
  }
  [[nodiscard]] Point at(int row, const std::string& name) const {
    if (!has(row)) throw InputError("the atom " + in_quotes(name) + " has no coordinates");
    return {x.number(row), y.number(row), z.number(row)};
  }

  Column x, y, z;
};

molecule::Reading element_of(const std::string& symbol, const std::string& name,
                             const std::string& residue, molecule::Draft& draft) {
  molecule::Reading element = molecule::read_symbol(leading_letters(symbol));
  if (symbol == "X") return {0};
  if (element.likely < 0) {
    draft.named_elements = true;
    element = molecule::read_name(name, residue, residue.empty());
  }
  if (element.likely < 0)
    throw InputError("unknown element " + in_quotes(symbol.empty() ? name : symbol));
  return element;
}

struct Placed {
  int atom;
  std::string location;  ///< the alternate that was kept, or empty
};
using PlacedByName = std::map<std::string, Placed>;

/// Disulfides, covalent links and bonds to metals, within one copy of the cell.
void add_links(const Block& block, const PlacedByName& atoms, molecule::Draft& draft) {
  const Column type(block, "_struct_conn.", {"conn_type_id"});
  std::array<std::vector<int>, 2> ends;
  for (int end = 0; end < 2; ++end) {
    const std::string partner = "ptnr" + std::to_string(end + 1) + "_";
    const std::string prefix = "_struct_conn." + partner;
    const Column chain(block, prefix, {"auth_asym_id", "label_asym_id"});
    const Column residue(block, prefix, {"auth_comp_id", "label_comp_id"});
    const Column number(block, prefix, {"auth_seq_id", "label_seq_id"});
    const Column insertion(block, "_struct_conn.pdbx_" + partner, {"PDB_ins_code"});
    const Column name(block, prefix, {"auth_atom_id", "label_atom_id"});
    const Column location(block, "_struct_conn.pdbx_" + partner, {"label_alt_id"});
    const Column copy(block, prefix, {"symmetry"});
    for (int row = 0; row < type.size(); ++row) {
      const auto found = atoms.find(
          molecule::full_name(chain[row], residue[row], number[row] + insertion[row], name[row]));
      const bool here = found != atoms.end() && (copy[row].empty() || copy[row] == "1_555") &&
                        (location[row].empty() || found->second.location.empty() ||
                         location[row] == found->second.location);
      ends[end].push_back(here ? found->second.atom : -1);
    }
  }
  for (int row = 0; row < type.size(); ++row) {
    const bool bond =
        type[row].starts_with("covale") || type[row] == "disulf" || type[row] == "metalc";
    if (bond && ends[0][row] >= 0 && ends[1][row] >= 0)
      draft.molecule.bonds.push_back({ends[0][row], ends[1][row]});
  }
}

std::vector<Model> read_models(const Block& block) {
  const auto column = [&](Tags tags) { return Column(block, "_atom_site.", tags); };
  const Positions positions(block, "_atom_site.Cartn_");
  const Column symbol = column({"type_symbol"});
  const Column name = column({"auth_atom_id", "label_atom_id"});
  const Column residue = column({"auth_comp_id", "label_comp_id"});
  const Column chain = column({"auth_asym_id", "label_asym_id"});
  const Column number = column({"auth_seq_id", "label_seq_id"});
  const Column insertion = column({"pdbx_PDB_ins_code"});
  const Column location = column({"label_alt_id"});
  const Column occupancy = column({"occupancy"});
  const Column charge = column({"pdbx_formal_charge"});
  const Column model = column({"pdbx_PDB_model_num"});

  std::map<std::string, std::size_t> places;
  std::vector<Model> models;
  std::vector<std::vector<molecule::Site>> sites;
  for (int row = 0; row < positions.x.size(); ++row) {
    const std::size_t place = places.try_emplace(model[row], places.size()).first->second;
    models.resize(places.size());
    sites.resize(places.size());
    const std::string full =
        molecule::full_name(chain[row], residue[row], number[row] + insertion[row], name[row]);
    if (!models[place].fault.empty()) continue;
    try {
      sites[place].push_back({element_of(symbol[row], name[row], residue[row], models[place].draft),
                              positions.at(row, full), charge.whole(row), full,
                              chain[row] + '/' + number[row] + insertion[row], location[row],
                              occupancy.number(row, 1)});
    } catch (const InputError& error) {
      models[place].fault = error.what();
    }
  }
  for (std::size_t place = 0; place < models.size(); ++place) {
    const std::vector<molecule::Site> own = std::exchange(sites[place], {});
    const std::vector<int> atoms = molecule::add_sites(models[place].draft, own);
    PlacedByName placed;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (atoms[i] >= 0) placed.try_emplace(own[i].name, Placed{atoms[i], own[i].location});
    }
    add_links(block, placed, models[place].draft);
  }
  return models;
}

molecule::Draft read_component(const Block& block) {
  const auto column = [&](Tags tags) { return Column(block, "_chem_comp_atom.", tags); };
  const Column name = column({"atom_id"});
  const Column symbol = column({"type_symbol"});
  const Column charge = column({"charge"});
  std::optional<Positions> positions;
  for (const auto& [before, after] :
       {std::pair{"pdbx_model_Cartn_", "_ideal"}, {"model_Cartn_", ""}, {"", ""}}) {
    const Positions found(block, std::string("_chem_comp_atom.") + before, after);
    int rows = 0;
    while (rows < name.size() && found.has(rows)) ++rows;
    if (rows == name.size() && !positions) positions = found;
  }
  molecule::Draft draft{
      .bonding = molecule::Draft::Bonding::whole, .has_orders = true, .charge = 0};
  std::map<std::string, int> atoms;
  for (int row = 0; row < name.size(); ++row) {
    atoms[name[row]] =
        draft.add(element_of(symbol[row], name[row], {}, draft),
                  positions ? positions->at(row, name[row]) : Point{}, charge.whole(row));
    draft.molecule.atom_names.push_back(printable(name[row]));
    *draft.charge += charge.whole(row);
  }
  const Column from(block, "_chem_comp_bond.", {"atom_id_1"});
  const Column to(block, "_chem_comp_bond.", {"atom_id_2"});
  const Column kind(block, "_chem_comp_bond.", {"value_order", "type"});
  const auto atom_named = [&](const std::string& id) {
    if (!atoms.contains(id)) throw InputError("a bond names the unknown atom " + in_quotes(id));
    return atoms.at(id);
  };
  for (int row = 0; row < from.size(); ++row) {
    const std::string order = lowercase(kind[row].substr(0, 4));
    draft.molecule.bonds.push_back({atom_named(from[row]), atom_named(to[row]),
                                    order == "doub"   ? BondOrder::two
                                    : order == "trip" ? BondOrder::three
                                                      : BondOrder::one,
                                    order == "arom" || order == "delo"});
  }
  if (from.size() == 0 && positions) draft.bonding = molecule::Draft::Bonding::partial;
  return draft;
}

std::optional<gemmi::UnitCell> cell_of(const Block& block) {
  const auto value = [&](const char* tag) { return Column(block, "_cell_", {tag}).number(0); };
  const std::array v{value("length_a"),    value("length_b"),   value("length_c"),
                     value("angle_alpha"), value("angle_beta"), value("angle_gamma")};
  if (std::isnan(v[0]) && std::isnan(v[1]) && std::isnan(v[2])) return std::nullopt;
  if (!std::ranges::all_of(v, [](double x) { return x > 0; }))
    throw InputError("the cell needs three lengths and three angles");
  return gemmi::UnitCell(v[0], v[1], v[2], v[3], v[4], v[5]);
}

/// As listed, or else by the space group's name or number.
std::vector<gemmi::Op> operations_of(const Block& block, const gemmi::UnitCell& cell,
                                     molecule::Draft& draft) {
  const Column listed(block, "_", {"space_group_symop_operation_xyz", "symmetry_equiv_pos_as_xyz"});
  if (listed.size() > 400) throw InputError("no space group has so many operations");
  std::vector<gemmi::Op> operations;
  operations.reserve(listed.size());
  for (int row = 0; row < listed.size(); ++row)
    operations.push_back(gemmi::parse_triplet(listed[row]));
  if (!operations.empty()) return operations;
  const std::string hall =
      Column(block, "_", {"space_group_name_Hall", "symmetry_space_group_name_Hall"})[0];
  if (!hall.empty()) return gemmi::symops_from_hall(hall.c_str()).all_ops_sorted();
  const std::string name = Column(block, "_",
                                  {"space_group_name_H-M_alt", "symmetry_space_group_name_H-M",
                                   "space_group_IT_number", "symmetry_Int_Tables_number"})[0];
  if (const auto* group =
          name.empty() ? nullptr : gemmi::find_spacegroup_by_name(name, cell.alpha, cell.gamma)) {
    return group->operations().all_ops_sorted();
  }
  warn(draft.molecule, kind::kIncompleteCrystal,
       "the file names no known space group, so molecules may be incomplete; list its operations");
  return {gemmi::Op::identity()};
}

void set_symmetry(const Block& block, const gemmi::UnitCell& cell, molecule::Draft& draft) {
  const auto edge = [&](double x, double y, double z) {
    const gemmi::Position p = cell.orthogonalize(gemmi::Fractional(x, y, z));
    return molecule::Vector{p.x, p.y, p.z};
  };
  draft.cell = molecule::Cell{{edge(1, 0, 0), edge(0, 1, 0), edge(0, 0, 1)}};
  for (const gemmi::Op& op : operations_of(block, cell, draft)) {
    molecule::Operation& rows = draft.operations.emplace_back();
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 4; ++j)
        rows[i][j] = (j < 3 ? op.rot[i][j] : op.tran[i]) / double{gemmi::Op::DEN};
    }
  }
}

/// SHELXL names no assemblies, so the groups 1 and 2 may be one disorder, and 3 and 4 another. One
/// ends where the occupancies of two or more groups add up to 1, if two or more groups remain.
void find_assemblies(std::vector<molecule::Site>& sites) {
  constexpr double kRounding = 0.02;
  struct Group {
    double occupancy = 0;
    std::vector<molecule::Site*> sites{};
  };
  std::map<int, Group> groups;
  for (molecule::Site& site : sites) {
    const int number = to_number<int>(site.location).value_or(0);
    if (!site.group.empty() || number <= 0) continue;
    groups[number].occupancy += site.occupancy;
    groups[number].sites.push_back(&site);
  }
  std::string assembly;
  double sum = 0;
  std::size_t members = 0;
  for (std::size_t left = groups.size(); const auto& [number, group] : groups) {
    for (molecule::Site* site : group.sites) site->group = assembly;
    sum += group.occupancy / static_cast<double>(group.sites.size());
    ++members;
    --left;
    if (members < 2 || left < 2 || std::abs(sum - 1) > kRounding) continue;
    assembly = "after " + std::to_string(number);
    sum = 0;
    members = 0;
  }
}

molecule::Draft read_crystal(const Block& block) {
  const auto column = [&](Tags tags) { return Column(block, "_atom_site_", tags); };
  const Column name = column({"label", "type_symbol"});
  const Column symbol = column({"type_symbol"});
  const Column occupancy = column({"occupancy"});
  const Column assembly = column({"disorder_assembly"});
  const Column group = column({"disorder_group"});
  const Column flag = column({"calc_flag"});
  const Positions fractions(block, "_atom_site_fract_");
  const Positions cartesian(block, "_atom_site_Cartn_");
  molecule::Draft draft;
  if (const auto cell = cell_of(block)) set_symmetry(block, *cell, draft);

  std::vector<molecule::Site> sites;
  for (int row = 0; row < name.size(); ++row) {
    if (flag[row] == "dum" ||
        (symbol[row].empty() && name[row].starts_with('Q'))) {  // a centroid or a peak
      ++draft.dropped;
      continue;
    }
    Point position = (fractions.x.size() > 0 ? fractions : cartesian).at(row, name[row]);
    // Without a cell, as Open Babel writes a lone molecule, the "fractions" are in Å.
    if (draft.cell && fractions.x.size() > 0) position = Point{} + draft.cell->step(position);
    sites.push_back({element_of(symbol[row], name[row], {}, draft), position, 0,
                     printable(name[row]), assembly[row], group[row] == "0" ? "" : group[row],
                     occupancy.number(row, 1)});
  }
  find_assemblies(sites);
  // Disorder about a special position has negative groups, and is a choice of its own.
  for (molecule::Site& site : sites) site.group += site.location.starts_with('-') ? "-" : "";
  const std::vector<int> atoms = molecule::add_sites(draft, sites);
  std::vector<int> partial;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (atoms[i] < 0) continue;
    if (sites[i].location.starts_with('-')) draft.off_symmetry.push_back(atoms[i]);
    if (sites[i].location.empty() && sites[i].occupancy < 0.9) partial.push_back(atoms[i]);
  }
  warn_at(draft.molecule, kind::kDisorder,
          "the partly occupied sites of {} are in no disorder group, and are all kept; remove the "
          "alternatives",
          partial);
  return draft;
}

/// Whether a block without atoms was never meant to have any: it holds a paper's text, measured
/// data, or the lists of a dictionary.
bool is_about_no_structure(const Block& block, std::string_view name) {
  const auto has_any = [&](std::string_view prefixes) {
    return std::ranges::any_of(words(prefixes), [&](std::string_view prefix) {
      const auto found = block.lower_bound(std::string(prefix));
      return found != block.end() && found->first.starts_with(prefix);
    });
  };
  return !has_any("_cell_ _atom_site _chemical_formula") &&
         (is_one_of(lowercase(name), "global general comp_list") ||
          has_any("_publ_ _journal_ _pd_ _refln_ _chem_link _chem_mod _lib_"));
}

std::vector<Model> read(Block source, std::string_view name) {
  if (Positions(source, "_atom_site.Cartn_").x.size() > 0) return read_models(source);
  if (source.contains("_chem_comp_atom.atom_id")) return {{read_component(source)}};
  // The newer dictionary writes a crystal's tags with a dot.
  Block block;
  while (!source.empty()) {
    auto column = source.extract(source.begin());
    std::ranges::replace(column.key(), '.', '_');
    block.insert(std::move(column));
  }
  if (block.contains("_atom_site_fract_x") || block.contains("_atom_site_cartn_x"))
    return {{read_crystal(block)}};
  if (is_about_no_structure(block, name)) return {};
  throw InputError("nothing in this data block lists atoms with coordinates");
}

}  // namespace

std::vector<Model> read_block(const std::string& text, std::string_view name) {
  try {
    Document document = parse(text);
    if (!document.fault.empty())
      throw InputError("bad CIF: " + printable(document.fault), document.line);
    std::vector<Model> models;
    for (Block& block : document.blocks)
      std::ranges::move(read(std::move(block), name), std::back_inserter(models));
    return models;
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError("bad CIF: " + printable(error.what()));
  }
}

}  // namespace wlsym::toolkit::cif
