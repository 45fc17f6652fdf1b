#pragma once

#include "jobs/rmsd/rmsd.hpp"

namespace wlsym {

struct RmsdReference::Prepared : jobs::Reference {
  using Reference::Reference;
};

/// Lets write_rmsd() hand a caller's reference to the job.
struct RmsdAccess {
  static std::shared_ptr<const jobs::Reference> of(const RmsdReference& reference) {
    return reference.prepared_;
  }
};

}  // namespace wlsym
