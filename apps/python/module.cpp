#include "bridge.hpp"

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

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = WLSYM_VERSION;
  define_molecule(module);
  define_sources(module);
  define_answer(module);
  define_job(module);
}

}  // namespace wlsym::python
