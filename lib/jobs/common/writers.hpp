#pragma once

#include "jobs/common/job.hpp"
#include "picture/figure.hpp"

/// The rows of a job's table of outputs. Each takes a function of the job's own kind of answer.
namespace wlsym::jobs {

/// Any function of an `Own` answer as one of an Answer.
template <typename Own, typename Result, typename... Rest>
std::function<Result(const Answer&, Rest...)> for_answers(Result (*function)(const Own&, Rest...)) {
  return [function](const Answer& answer, Rest... rest) {
    return function(static_cast<const Own&>(answer), rest...);
  };
}

/// These come from the table of fields alone.
Output json_output();
Output csv_output();
Output tsv_output();

/// The record that `block` gives, with the fields as data fields.
Output sdf_output(std::function<std::string(const Answer&)> block);

/// A failed record gets a line with its error.
Output text_output(std::function<void(const Answer&)> write);

/// A layout of the job's own, in which a failed record leaves no trace.
Output plain_output(std::string_view format, std::function<void(const Answer&)> write);

/// With the atoms counted as this run counts them.
inline DepictOptions numbered(DepictOptions look, const Task& task) {
  look.first_number = task.run.first_number;
  return look;
}

/// Several records make a grid. `look` must outlive the run.
using Draw = std::function<picture::Figure(const Answer&, picture::Frame)>;
Output svg_output(Draw draw, const DepictOptions& look);
Output png_output(Draw draw, const DepictOptions& look);

/// `entry` gives the data of one molecule on the page.
Output html_output(std::function<std::string(const Answer&)> entry);

}  // namespace wlsym::jobs
