#pragma once

#include <array>
#include <memory>
#include <mutex>

#include "symmetry/perceive.hpp"
#include "wlsym/rmsd.hpp"

namespace wlsym::chem {

/// RmsdReference for any toolkit.
class Reference {
 public:
  Reference(Molecule molecule, const RmsdOptions& options, const Deadline& deadline,
            const Toolkit& toolkit);
  ~Reference();

  [[nodiscard]] const std::vector<int>& atoms() const;
  [[nodiscard]] Alignment align(const Molecule& pose, const Deadline& deadline) const;
  [[nodiscard]] Molecule place(const Molecule& pose, const Alignment& alignment) const;

 private:
  struct Prepared;

  [[nodiscard]] Model model_for(const Molecule& pose, Goal goal, const Deadline& deadline) const;
  const Prepared& prepared(const Model& model) const;
  [[nodiscard]] const Prepared& own() const {
    return *prepared_[static_cast<int>(molecule_.evidence)];
  }
  [[noreturn]] void refuse(const Molecule& pose, Model model) const;

  Molecule molecule_;
  RmsdOptions options_;
  const Toolkit& toolkit_;
  // A pose that states less than the reference needs it prepared anew, once for each Evidence.
  mutable std::mutex preparing_;
  mutable std::array<std::unique_ptr<const Prepared>, 3> prepared_;
};

}  // namespace wlsym::chem
