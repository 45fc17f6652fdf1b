#include "jobs/symmetry/symmetry.hpp"

#include <cmath>

#include "formats/read/sdf.hpp"
#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "formats/write/xyz.hpp"
#include "formats/xyz_comment.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "picture/molblock.hpp"
#include "picture/page.hpp"
#include "picture/plan.hpp"
#include "picture/space.hpp"

namespace wlsym::jobs {
namespace {

Fields<NearGroup> near_fields() {
  // Rounded up, so that the figure will do as a tolerance.
  const auto tolerance = [](const NearGroup& near) {
    return std::ceil(1e6 * near.tolerance) / 1e6;
  };
  return {{"point_group", kObjects, &NearGroup::name},
          {"deviation", kObjects, real(&NearGroup::deviation, 6)},
          {"tolerance", kObjects, real(tolerance, 6)}};
}

Fields<SymmetryOperation> operation_fields() {
  return {{"name", kObjects, &SymmetryOperation::name},
          {"axis", kObjects, reals(&SymmetryOperation::axis, 0, 9)},
          {"matrix", kObjects, reals(&SymmetryOperation::matrix, 3, 9)},
          {"permutation", kObjects, atoms(&SymmetryOperation::permutation)}};
}

std::string near_in_one_cell(const PointGroup& group) {
  return formats::joined(group.near, ";", [](const NearGroup& near) {
    return fmt::format("{} {:.4f}", near.name, near.deviation);
  });
}

void tell_positions(const PointGroup& group, Values& out) {
  std::vector<double> flat;
  for (const Point& point : group.positions) flat.insert(flat.end(), point.begin(), point.end());
  out.reals(flat, 3, 8);
}

Fields<PointGroup> group_fields(const SymmetryOptions& o) {
  return {{"point_group", kAll, &PointGroup::name},
          {"deviation", kAll, real(&PointGroup::deviation, 6)},
          {"rotational_symmetry_number", kAll, &PointGroup::rotational_symmetry_number},
          {"chiral", kAll, &PointGroup::chiral},
          {"geometric_classes", kObjects, atoms(&PointGroup::classes)},
          {"symmetry_measure", kAll, real(&PointGroup::measure, 6)},
          {"near", kObjects, objects(&PointGroup::near, "NearGroup", near_fields())},
          {"near", kCells, near_in_one_cell},
          {"geometric_classes", kCells, atoms(&PointGroup::classes)},
          {"center", kPython | when(o.operations, kJson), reals(&PointGroup::center, 0, 9)},
          {"operations", when(o.operations, kObjects),
           objects(&PointGroup::operations, "SymmetryOperation", operation_fields())},
          {"positions", when(o.clean, kPython), tell_positions}};
}

std::string clean_block(const Geometry& answer) {
  Task& task = answer.task;
  Molecule clean = answer.molecule;
  clean.positions = answer.result.point_group.value().positions;
  clean.called_3d = true;
  std::string text = picture::molblock_of(
      clean, {task.toolkit, {.bonds = Bonds::none, .deadline = task.deadline}}, task.warnings);
  if (task.record.kind == Record::Kind::molblock) text += formats::data_fields(task.record.text);
  return text;
}

void write_clean_xyz(const Geometry& answer) {
  Task& task = answer.task;
  const PointGroup& group = answer.result.point_group.value();
  // The atoms have moved, and may have turned.
  const std::string name =
      formats::without_keys(task.record.name, "point_group dipole forces stress virial");
  formats::append_xyz(task.text, answer.molecule, group.positions,
                      name + " point_group=" + group.name, task.warnings);
}

class SymmetryJob : public Job {
 public:
  /// The options are `look.symmetry`.
  explicit SymmetryJob(const Host& lent, DepictOptions look = {.symmetry = SymmetryOptions()})
      : Job(lent), look_(std::move(look)) {}

  Fields<Answer> fields() const override {
    using A = const Geometry&;
    Fields<Geometry> fields{{"formula", kTable, [](A a) { return formula(a.molecule); }}};
    // Without 3D coordinates, all of the point group is absent.
    for (Field<PointGroup>& field : group_fields(*look_.symmetry)) {
      fields.emplace_back(field.name, field.targets,
                          [tell = std::move(field.tell)](A a, Values& out) {
                            if (a.result.point_group) tell(*a.result.point_group, out);
                          });
    }
    const auto optical_isomers = [](A a, Values& out) { out.number(a.result.optical_isomers); };
    fields.emplace_back("symmetry_number", kAll, whole(&SpatialSymmetry::symmetry_number));
    fields.emplace_back("optical_isomers", kAll,
                        only_if(&SpatialSymmetry::symmetry_number, optical_isomers));
    return of_answers(std::move(fields));
  }

  std::vector<Output> outputs() const override {
    const auto scene = [this](const Answer& answer) {
      const PointGroup& group = static_cast<const Geometry&>(answer).result.point_group.value();
      return picture::space_scene(answer.molecule, group, numbered(look_, answer.task));
    };
    const auto draw = [scene, this](const Answer& answer, picture::Frame frame) {
      return picture::draw_space(scene(answer), frame, look_.bare);
    };
    const auto entry = [scene](const Answer& answer) {
      return picture::space_entry(answer.molecule, scene(answer),
                                  static_cast<const Geometry&>(answer).result,
                                  answer.task.run.first_number);
    };
    return {text_output(for_answers(write_geometry_text)),
            json_output(),
            csv_output(),
            tsv_output(),
            sdf_output(for_answers(clean_block)),
            plain_output("xyz", for_answers(write_clean_xyz)),
            svg_output(draw, look_),
            png_output(draw, look_),
            html_output(entry)};
  }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto answer = std::make_unique<Geometry>(task, task.read());
    if (writes("svg png html")) picture::require_few_enough(answer->molecule.atoms.size());
    answer->result = symmetry(answer->molecule, task.timed(*look_.symmetry), task.toolkit);
    task.warn(answer->result.findings);
    return answer;
  }

 private:
  OptionTable own_options() override {
    SymmetryOptions& o = *look_.symmetry;
    const bool drawn = writes("svg png html");  // with all operations, on the standard axes
    OptionTable pictures = picture_options(look_);
    std::ranges::find(pictures, "numbers", &Option::name)->formats = "svg png html";
    return OptionTable{
               {"tolerance", number(o.tolerance, "T", 1e-12, 10.0), "the most deviation, in Å"},
               {.name = "operations",
                .value = flag(o.operations),
                .help = "add each operation's name, matrix and permutation",
                .no_effect = unless(writes("text jsonl"), "without text or JSON output"),
                .strict = !drawn},
               {.name = "standard_axes",
                .value = flag(o.standard_axes),
                .help = "center the clean geometry and the operations, with the main axis as z",
                .no_effect =
                    drawn ? "on a picture"
                          : unless(o.operations || o.clean,
                                   "without `operations`, or a clean geometry as xyz or sdf")},
               {.name = "clean",
                .value = flag(o.clean),
                .help = "give the nearest exactly symmetric positions",
                .flags = "none"},
           } +
           pictures;
  }

  void prepare() override {
    SymmetryOptions& o = *look_.symmetry;
    o.clean = given("clean") || writes("sdf xyz");
    if (writes("svg png html")) o.operations = o.clean = o.standard_axes = true;
  }

  DepictOptions look_;
};

}  // namespace

Command symmetry_command() {
  return {"symmetry",
          "INPUT...",
          "the point group of a geometry, and symmetry numbers",
          "wlsym symmetry optimized.xyz\n"
          "wlsym symmetry optimized.xyz --tolerance 0.1 -o clean.xyz\n"
          "wlsym symmetry optimized.xyz -o elements.html\n"
          "wlsym symmetry C1CCCC1",
          {make<SymmetryJob>}};
}

std::unique_ptr<Job> symmetry_job(const Host& host, const DepictOptions& look) {
  return std::make_unique<SymmetryJob>(host, look);
}

}  // namespace wlsym::jobs
