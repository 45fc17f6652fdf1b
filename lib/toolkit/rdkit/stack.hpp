#pragma once

#include <cstddef>
#include <functional>

namespace wlsym::toolkit {

/// Runs `work` where RDKit's recursion, a frame or two an atom, cannot overflow the stack.
void with_stack_for(std::size_t atoms, const std::function<void()>& work);

}  // namespace wlsym::toolkit
