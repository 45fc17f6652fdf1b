#include "toolkit/rdkit/stack.hpp"

#include <pthread.h>

#include <exception>
#include <new>

namespace wlsym::toolkit {

void with_stack_for(std::size_t atoms, const std::function<void()>& work) {
  constexpr std::size_t kBytesAnAtom = 2048;
  constexpr std::size_t kAlwaysFits = 1000;
  if (atoms <= kAlwaysFits) return work();

  struct Call {
    const std::function<void()>& work;
    std::exception_ptr failure;
  } call{work, nullptr};
  const auto run = [](void* argument) -> void* {
    auto* self = static_cast<Call*>(argument);
    try {
      self->work();
    } catch (...) {
      self->failure = std::current_exception();
    }
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, (atoms + kAlwaysFits) * kBytesAnAtom);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, run, &call);
  pthread_attr_destroy(&attributes);
  if (status != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (call.failure) std::rethrow_exception(call.failure);
}

}  // namespace wlsym::toolkit
