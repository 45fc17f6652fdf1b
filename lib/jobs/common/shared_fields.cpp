#include "formats/read/sdf.hpp"
#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "picture/molblock.hpp"

namespace wlsym::jobs {
namespace {

/// A record keeps its own atoms, and added hydrogens have no coordinates to put among real ones.
const Molecule& written_molecule(const Answer& answer, const Molecule& listed) {
  const bool grows =
      answer.task.record.kind != Record::Kind::molblock && answer.molecule.positions.empty();
  return grows ? listed : answer.molecule;
}

}  // namespace

void tell_elements(const Molecule& molecule, Values& out) {
  Values::each(out, molecule.atoms,
               [&](const Atom& atom) { out.text(element_symbol(atom.element)); });
}

void tell_explanation(const Explanation& why, Values& out) {
  static const Fields<Explanation> fields{
      {"atoms", kObjects, atoms(&Explanation::atoms)},
      {"equivalent", kObjects, &Explanation::equivalent},
      {"kind", kObjects, &Explanation::kind},
      {"permutation", kObjects, atoms(&Explanation::permutation)},
      {"witnesses", kObjects, atoms(&Explanation::witnesses)},
      {"text", kObjects, &Explanation::text},
  };
  tell_object("Explanation", fields, why, out);
}

std::string annotated_block(const Answer& answer, const Molecule& listed, const Options& model) {
  Task& task = answer.task;
  const bool is_block = task.record.kind == Record::Kind::molblock;
  // A block with lone pairs has more atoms than the lists.
  if (is_block && !formats::draws_lone_pairs(task.record.text)) return task.record.text;
  return picture::molblock_of(written_molecule(answer, listed), {task.toolkit, task.timed(model)},
                              task.warnings) +
         (is_block ? formats::whole_molecule_fields(task.record.text) : "");
}

void tell_atom_list(const Answer& answer, const Molecule& listed, const std::vector<int>& numbers,
                    Values& out) {
  Values::each(out, std::span(numbers).first(written_molecule(answer, listed).atoms.size()),
               [&](int number) { number < 0 ? out.null() : out.number(number); });
}

std::vector<int> numbers_by_atom(const Classes<int>& classes, const Molecule& listed) {
  std::vector<int> numbers(listed.atoms.size(), -1);
  for (int number = 1; const std::vector<int>& members : classes) {
    for (const int atom : members) numbers[atom] = number;
    ++number;
  }
  return numbers;
}

void append_closing_lines(const Task& task, const std::vector<int>& unspecified, Isomers isomers,
                          bool exact, const std::optional<Explanation>& why) {
  if (!unspecified.empty()) {
    task.text += fmt::format("  Stereo is open at {}: these classes {}.\n", name_atoms(unspecified),
                             isomers == Isomers::all ? "hold in every stereoisomer"
                                                     : "are those of the simplest isomer");
  }
  if (!exact) task.text += "  Not proven: the true classes may differ.\n";
  if (why) formats::append_paragraph(task.text, why->text, task.run.width);
}

}  // namespace wlsym::jobs
