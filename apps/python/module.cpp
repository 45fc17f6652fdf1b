#include <pybind11/numpy.h>

#include "bridge.hpp"
#include "wlsym/symmetrize.hpp"

namespace wlsym::python {
namespace {

void translate(std::exception_ptr failure) {
  const auto raise = [](const char* name, const Error& error) {
    PyErr_SetString(py::module_::import("wlsym._errors").attr(name).ptr(),
                    printable(error.what()).c_str());
  };
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const TimeoutError& error) {
    raise("TimeoutError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

template <typename Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;

/// `columns` has a row for each quantity. Returns the same with averages, and the warnings.
py::tuple symmetrize_columns(const Array<double>& columns, const Array<int>& labels,
                             const std::string& how) {
  const auto average = Average(jobs::parse_choice(how, "mean|max|min"));
  const auto width = static_cast<std::size_t>(columns.shape(1));
  Array<double> averaged({columns.shape(0), columns.shape(1)});
  Warnings warnings;
  for (py::ssize_t row = 0; row < columns.shape(0); ++row) {
    const Symmetrized found = symmetrize(std::span(columns.data() + row * width, width),
                                         std::span(labels.data(), labels.size()), average);
    std::ranges::copy(found.values, averaged.mutable_data() + row * width);
    add_warnings(warnings, found.findings);
  }
  return py::make_tuple(averaged, texts_of(warnings));
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = WLSYM_VERSION;
  module.def("symmetrize", symmetrize_columns);
  define_molecule(module);
  define_sources(module);
  define_answer(module);
  define_job(module);
}

}  // namespace wlsym::python
