#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include "arguments.hpp"
#include "base/text.hpp"
#include "console.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"
#include "write/output.hpp"

namespace wlsym::app {
namespace {

int run_program(std::vector<std::string> arguments) {
  const Invocation invocation = parse_arguments(std::move(arguments));
  const Settings& settings = invocation.settings;
  if (!invocation.text.empty()) {
    io::Output("-").write(invocation.text);
    return 0;
  }
  set_verbosity(settings.quiet ? Level::error : settings.verbose ? Level::debug : Level::info);
  for (const std::string& warning : settings.warnings)
    report(Level::warning, "wlsym: warning: " + printable(warning));
  if (settings.threads == 0) return invocation.command->run(settings);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, settings.threads);
  return tbb::task_arena(settings.threads).execute([&] {
    return invocation.command->run(settings);
  });
}

}  // namespace
}  // namespace wlsym::app

int main(int argc, char** argv) {
  using namespace wlsym::app;
  handle_signals();
  try {
    return run_program({argv + 1, argv + argc});
  } catch (const UsageError& error) {
    report(Level::error, "wlsym: " + wlsym::printable(error.what()) + "\nSee wlsym --help.");
    return 2;
  } catch (const wlsym::Error& error) {
    report(Level::error, wlsym::io::as_flags(error.what()));
  } catch (const std::exception&) {
    report(Level::error, "wlsym: " + failure_cause());
  }
  return 1;
}
