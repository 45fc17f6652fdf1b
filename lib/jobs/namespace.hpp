#pragma once

#include "perceive/namespace.hpp"

/// A job is written in the words of molecule and perceive, without their prefixes.
namespace wlsym::jobs {
using namespace perceive;
}
