#include "jobs/common/averages.hpp"

#include <cmath>
#include <map>
#include <mutex>

#include "formats/read/whole_file.hpp"
#include "formats/write/text.hpp"
#include "molecule/names.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

constexpr std::string_view kWithCharges = "mol2 pdbqt pqr";

bool is_rewritten(std::string_view format) {
  return format == "sdf" || is_one_of(format, kWithCharges);
}

/// Gathers the edits of all records, and then writes their files in order. What no record changes,
/// a failed record included, comes back as it was.
class Rewriter {
 public:
  void add(const Record& record, std::vector<formats::Edit> edits) {
    if (!record.file) return;
    const std::scoped_lock lock(adding_);
    Changes& changes = files_.try_emplace(record.file, Changes{record.number}).first->second;
    std::ranges::move(edits, std::back_inserter(changes.edits));
  }

  std::string text() {
    std::map<std::int64_t, std::string> in_order;
    for (auto& [file, changes] : files_)
      in_order[changes.some_record] = edited(file->bytes(), std::move(changes.edits));
    std::string all;
    for (auto& [record, bytes] : in_order) {
      if (!all.empty() && !all.ends_with('\n')) all += '\n';
      all.empty() ? all = std::move(bytes) : all += bytes;
    }
    return all;
  }

 private:
  struct Changes {
    std::int64_t some_record;
    std::vector<formats::Edit> edits{};
  };

  std::mutex adding_;
  std::map<std::shared_ptr<const formats::WholeFile>, Changes> files_;
};

Writer rewriter(std::string_view format, Average how, const Averaged& (*averaged)(const Answer&)) {
  const auto files = std::make_shared<Rewriter>();
  const auto write = [=](const Answer& answer) {
    const auto& [given, labels, values] = averaged(answer);
    if (given.format != format) {
      throw InputError(
          fmt::format("averages go back into the input's own format, which is {}, and not into {}",
                      given.format, format));
    }
    if (!answer.task.record.file) throw InputError("only a file can be given back with averages");
    files->add(answer.task.record,
               respell(given, values, labels, how == Average::mean, answer.task.warnings));
  };
  return {write, [files](Task& task, const std::string& /*cause*/) { files->add(task.record, {}); },
          "", [files] { return files->text(); }};
}

}  // namespace

OptionTable Averaging::options(std::string_view no_effect) {
  constexpr std::string_view kFormats = "text jsonl csv tsv sdf mol2 pdbqt pqr";
  return {{"symmetrize", text(list, "NAME"),
           "average the charges, or an SDF's atom list of this name, over each class", kFormats,
           no_effect},
          {"how", choice(how, "mean|max|min"), "which average", kFormats,
           unless(asked(), "without `symmetrize`")}};
}

void Averaging::prepare(Job& job) const {
  const std::string_view format = job.output().format;
  if (!asked() && is_one_of(format, kWithCharges)) {
    throw UsageError(fmt::format(
        "{} is written only to give such a file back, with `symmetrize=charges`", format));
  }
  job.input.keeps_files = asked() && is_rewritten(format);
}

Averaged average(const Answer& answer, const Classes<int>& classes, const Averaging& averaging) {
  Averaged found{find_atom_values(answer.task.record, answer.molecule, averaging.list),
                 wl::identity(answer.molecule.atoms.size()),
                 {}};
  for (const std::vector<int>& atoms : classes) {
    for (const int atom : atoms) {
      if (atom < std::ssize(found.labels)) found.labels[atom] = atoms[0];
    }
  }
  found.labels = wl::in_order(std::move(found.labels));
  Symmetrized result = symmetrize(found.given.values, found.labels, averaging.how);
  std::vector<int> without_number = wl::identity(found.labels.size());
  std::erase_if(without_number, [&](int atom) { return std::isfinite(found.given.values[atom]); });
  warn_at(answer.task.warnings, kind::kNotANumber,
          "the value at {} is not a number, and is left out of its average", without_number);
  found.values = std::move(result.values);
  return found;
}

void append_averages(const Averaged& averaged, std::string& out) {
  constexpr int kDecimals = 4;  // as charges have
  formats::TextTable table("rrrl", {"average", "lowest", "highest", "atoms"});
  for (const std::vector<int>& atoms :
       wl::grouped(wl::identity(averaged.labels.size()), averaged.labels)) {
    const double average = averaged.values[atoms[0]];
    const auto given = [&](int atom) { return averaged.given.values[atom]; };
    if (std::isnan(average) || std::ranges::count(atoms, average, given) == std::ssize(atoms))
      continue;
    double lowest = average;
    double highest = average;
    for (const int atom : atoms) {
      if (!std::isfinite(given(atom))) continue;
      lowest = std::min(lowest, given(atom));
      highest = std::max(highest, given(atom));
    }
    table.add({formats::fixed(average, kDecimals), formats::fixed(lowest, kDecimals),
               formats::fixed(highest, kDecimals), atom_ranges(atoms)});
  }
  table.has_rows() ? table.append_to(out)
                   : void(out += "\n  Equivalent atoms have equal values already.\n");
}

std::string_view format_to_rewrite(const std::string& path) {
  const formats::Format* format = formats::find_format(formats::extension(path));
  if (format == nullptr || !is_rewritten(format->name))
    throw InputError(in_quotes(path) + " is not named as a MOL2, PDBQT, PQR or SDF file");
  return format->name;
}

std::vector<Output> with_rewriting(std::vector<Output> outputs, const Averaging& averaging,
                                   const Averaged& (*averaged)(const Answer&)) {
  for (const std::string_view format : words(kWithCharges)) outputs.push_back({format, nullptr});
  for (Output& output : outputs) {
    if (!is_rewritten(output.format)) continue;
    output.open = [&averaging, averaged, format = output.format, usual = output.open](
                      const Job& job, const Run& run) {
      return averaging.asked() ? rewriter(format, averaging.how, averaged) : usual(job, run);
    };
  }
  return outputs;
}

}  // namespace wlsym::jobs
