#include "jobs/resp/resp.hpp"

#include <limits>

#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/runner.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "perceive/listed.hpp"
#include "wlsym/write.hpp"

namespace wlsym::jobs {
namespace {

struct Tied : Answer {
  using Answer::Answer;
  Resp result;
};

void tell_input_files(const Tied& answer, Values& out) {
  const Molecule& molecule = answer.molecule;
  const std::string title = molecule.name.empty() ? formula(molecule) : molecule.name;
  out.put(std::array{write_resp(answer.result, 1, title), write_resp(answer.result, 2, title)});
}

class RespJob : public Job {
 public:
  using Job::Job;

  Fields<Answer> fields() const override {
    return of_answers<Tied>({
        {"stage1", kPython, atoms([](const Tied& a) { return a.result.ties[0]; })},
        {"stage2", kPython, atoms([](const Tied& a) { return a.result.ties[1]; })},
        {"inputs", kPython, tell_input_files},
        {"charge", kPython, &Resp::charge},
        {"exact", kPython, &Resp::exact},
    });
  }

  std::vector<Output> outputs() const override {
    const auto stage = [this](int number) {
      return [this, number](const Answer& answer) {
        const Record& record = answer.task.record;
        if (together_ && record.number > 1) return;
        answer.task.text +=
            write_resp(static_cast<const Tied&>(answer).result, number, formats::title_of(record));
      };
    };
    return {plain_output("resp1", stage(1)), plain_output("resp2", stage(2))};
  }

  bool lists_hydrogens() const override { return true; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto answer = std::make_unique<Tied>(task, task.read());
    require_fits_resp_file(listed_count(answer->molecule, Hydrogens::all));
    RespOptions options = options_;
    options.classify = task.timed(options.classify);
    answer->result = resp(answer->molecule, options, task.toolkit);
    task.warn(answer->result.findings);
    return answer;
  }

 private:
  OptionTable own_options() override {
    const auto set_conformers = [this](const std::string& text, int) {
      together_ = text == "all";
      if (!together_) options_.conformers = parse_number(text, 1, 9'999);
    };
    OptionTable table = model_options(options_.classify);
    std::ranges::find(table, "hydrogens", &Option::name)->no_effect = unless(
        options_.classify.hydrogens == Hydrogens::all, "on a RESP file, which lists them all");
    return table + OptionTable{
                       {"charge", number(options_.charge, "N", -999, 999),
                        "the net charge for resp1 and resp2"},
                       {"conformers",
                        {"N", "", set_conformers},
                        "for resp1 and resp2, fit N conformers together, or all the records"},
                   };
  }

  /// Conformers that are fitted together must list the same atoms and bonds in the same order.
  void survey(formats::Records& records, const Run& run) override {
    if (!together_) return;
    const std::deque<Record>& all = records.peek(std::numeric_limits<std::size_t>::max());
    options_.conformers = static_cast<int>(all.size());
    std::optional<Resp> first;
    for (const Record& record : all) {
      with_task(*this, record, run, [&](Task& task) {
        const Resp own = std::move(static_cast<Tied&>(*solve(task)).result);
        if (!first) first = own;
        if (own.elements != first->elements || own.ties != first->ties ||
            own.charge != first->charge)
          throw InputError(
              "its atoms, their order or their ties differ from those of the first conformer");
      });
    }
  }

  RespOptions options_{{.hydrogens = Hydrogens::all}};
  bool together_ = false;  // the records are the conformers, and get one file
};

}  // namespace

std::unique_ptr<Job> resp_job(const Host& host) { return make<RespJob>(host); }

}  // namespace wlsym::jobs
