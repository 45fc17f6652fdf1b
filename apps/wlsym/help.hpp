#pragma once

#include <string>

#include "arguments.hpp"

namespace wlsym::app {

/// With `overview`, the other commands are listed too.
std::string help(const jobs::Command& command, bool overview);
std::string format_list();
std::string manual_page();
std::string bash_completion();

}  // namespace wlsym::app
