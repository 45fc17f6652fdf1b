#include "base/text.hpp"
#include "base/words.hpp"
#include "bridge.hpp"
#include "read/formats.hpp"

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

template <typename Enum>
std::vector<std::string_view> words_of() {
  return words(kWords<Enum>, "|");
}

}  // namespace

Molecule read(const Source& source) {
  if (const auto* molecule = std::get_if<Molecule>(&source)) return *molecule;
  const auto* text = std::get_if<std::string>(&source);
  if (text == nullptr) return toolkit::from_foreign(std::get<toolkit::Foreign>(source));
  if (trim(*text).starts_with("InChI=")) return read_inchi(*text);
  if (contains(trim(*text), "\n")) return read_molblock(*text);
  try {
    return read_smiles(*text);
  } catch (const InputError&) {
    if (!io::looks_like_name(*text)) throw;
    throw InputError(
        "names are not looked up: give a SMILES such as 'CC(=O)O', an InChI, a MOL block or a Mol");
  }
}

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = WLSYM_VERSION;
  module.attr("words") =
      py::dict("bonds"_a = words_of<Bonds>(), "hydrogens"_a = words_of<Hydrogens>(),
               "stereo"_a = words_of<Stereo>(), "amides"_a = words_of<Amides>(),
               "exchange"_a = words_of<Exchange>(), "isomers"_a = words_of<Isomers>(),
               "method"_a = words_of<wl::Method>(), "on"_a = words_of<Positions>(),
               "show"_a = words_of<Show>());
  py::class_<Settings>(module, "Settings").def(py::init<const py::dict&>());
  define_molecule(module);
  define_classes(module);
  define_jobs(module);
  define_symmetry(module);
  define_rmsd(module);
  define_graphs(module);
}

}  // namespace wlsym::python
