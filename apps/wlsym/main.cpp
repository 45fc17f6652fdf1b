#include <dlfcn.h>

#include "console.hpp"
#include "formats/write/text.hpp"
#include "run.hpp"
#include "system/output.hpp"
#include "system/png.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::app {
namespace {

#ifdef WLSYM_RDKIT_MODULE
/// Loading RDKit takes most of the time for one molecule, and ordinary input does not need it. So
/// it is in a module beside the command.
const perceive::Chemistry& load_rdkit() {
  static const perceive::Chemistry* const loaded = [] {
    void* module = dlopen(WLSYM_RDKIT_MODULE, RTLD_LAZY);
    void* entry = module == nullptr ? nullptr : dlsym(module, "wlsym_chemistry");
    if (entry == nullptr) throw Error(std::string("cannot load RDKit: ") + dlerror());
    return reinterpret_cast<const perceive::Chemistry* (*)()>(entry)();
  }();
  return *loaded;
}
#else
const perceive::Chemistry& load_rdkit() { return *toolkit::linked().operator->(); }
#endif

int run_program(std::vector<std::string> arguments) {
  const Invocation invocation =
      parse_arguments(std::move(arguments), {perceive::Toolkit(load_rdkit), system::to_png});
  if (!invocation.text.empty()) {
    system::Output("-").write(invocation.text);
    return 0;
  }
  const Plumbing& plumbing = invocation.plumbing;
  set_verbosity(plumbing.quiet ? Level::error : plumbing.verbose ? Level::debug : Level::info);
  for (const std::string& warning : invocation.warnings)
    report(Level::warning, "wlsym: warning: " + printable(formats::as_flags(warning)));
  return run(invocation);
}

}  // namespace
}  // namespace wlsym::app

int main(int argc, char** argv) {
  using namespace wlsym;
  using app::Level, app::report;
  app::hold_closed_streams();
  app::handle_signals();
  try {
    return app::run_program({argv + 1, argv + argc});
  } catch (const jobs::UsageError& error) {
    report(Level::error,
           "wlsym: " + printable(formats::as_flags(error.what())) + "\nSee wlsym --help.");
    return 2;
  } catch (const jobs::RecordError& error) {
    report(Level::error, app::describe(error.message, true));
  } catch (const Error& error) {
    report(Level::error, formats::as_flags(error.what()));
  } catch (const std::bad_alloc&) {
    report(Level::error, "wlsym: out of memory");
  } catch (const std::exception& error) {
    report(Level::error, "wlsym: " + printable(error.what()));
  }
  return 1;
}
