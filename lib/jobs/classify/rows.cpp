// A table with a row for each atom, bond or pair.
#include "jobs/classify/classify.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

using Row = Classified::Row;
using Visit = std::function<void(const Row&)>;

void visit_atoms(const Equivalence& result, const Visit& visit) {
  const std::vector<int> sizes = wl::class_sizes(result.atom_labels);
  for (int i = 0; const int label : result.atom_labels) {
    visit({i, {result.atoms[i], -1}, label, sizes[label]});
    ++i;
  }
}

void visit_bonds(const Classified& answer, const Visit& visit) {
  const std::vector<int> sizes = wl::class_sizes(answer.bonds.labels);
  answer.bonds.in_order_of(answer.bonded(), [&](int index, std::array<int, 2> ends, int label) {
    visit({index, ends, label, sizes[label]});
  });
}

/// Each pair once, with the classes numbered by first appearance.
void visit_pairs(const Classified& answer, const Visit& visit) {
  const Equivalence& result = answer.result;
  const std::size_t n = result.atoms.size();
  std::vector<int> sizes(result.pair_class_count);
  std::vector<int> labels(result.pair_class_count);
  for (std::size_t a = 0, next = 0; a < n; ++a) {
    for (std::size_t b = a + 1; b < n; ++b) {
      const wl::Color color = unordered_color(result, a, b);
      if (sizes[color]++ == 0) labels[color] = static_cast<int>(next++);
    }
  }
  const Topology topology(answer.listed());
  for (std::size_t a = 0; a < n; ++a) {
    const std::vector<int> distances = topology.distances(result.atoms[a]);
    for (std::size_t b = a + 1; b < n; ++b) {
      const wl::Color color = unordered_color(result, a, b);
      visit({0,
             {result.atoms[a], result.atoms[b]},
             labels[color],
             sizes[color],
             distances[result.atoms[b]]});
    }
  }
}

}  // namespace

void Classified::for_each_row(const std::function<void()>& write) const {
  const Visit visit = [&](const Row& next) {
    row = next;
    write();
    task.drain();
  };
  if (rows == Rows::records) write();
  if (rows == Rows::atoms) visit_atoms(result, visit);
  if (rows == Rows::bonds) visit_bonds(*this, visit);
  if (rows == Rows::pairs) visit_pairs(*this, visit);
}

Fields<Classified> row_fields(Rows rows, bool ranks, bool averaged) {
  using A = const Classified&;
  const bool of_atoms = rows == Rows::atoms;
  const auto distance = [](A a, Values& out) {
    if (a.row.bonds_apart >= 0) out.put(a.row.bonds_apart);
  };
  const auto average = [](A a, Values& out) {
    const std::vector<double>& values = a.averaged.value().values;
    if (const std::size_t atom = a.row.atoms[0]; atom < values.size())
      out.reals({&values[atom], 1}, 0, formats::kSignificant);
  };
  return {
      {"atom", when(of_atoms, kTable), atoms([](A a) { return a.row.atoms[0]; })},
      {"element", when(of_atoms, kTable),
       [](A a) { return element_symbol(a.listed().atoms[a.row.atoms[0]].element); }},
      {"bond", when(rows == Rows::bonds, kTable), [](A a) { return a.row.index + 1; }},
      {"atom1", when(!of_atoms, kTable), atoms([](A a) { return a.row.atoms[0]; })},
      {"atom2", when(!of_atoms, kTable), atoms([](A a) { return a.row.atoms[1]; })},
      {"bonds_apart", when(rows == Rows::pairs, kTable), distance},
      {"class", kTable, [](A a) { return a.row.label + 1; }},
      {"class_size", kTable, [](A a) { return a.row.class_size; }},
      {"rank", when(of_atoms && ranks, kTable),
       [](A a) { return a.result.atom_ranks[a.row.index]; }},
      {"symmetrized", when(of_atoms && averaged, kTable), average},
      {"exact", kTable, &Equivalence::exact},
  };
}

}  // namespace wlsym::jobs
