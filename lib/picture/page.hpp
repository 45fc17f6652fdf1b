#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/write/values.hpp"
#include "picture/signals.hpp"
#include "picture/space.hpp"

/// One HTML file: page_start(), an element for each record, and page_end().
namespace wlsym::picture {

/// A molecule's classes under each model of stereo, and the one layout that serves them all.
struct Views {
  std::vector<Equivalence> classes;  ///< in the order of the enum Stereo, or none
  bool of_signals = true;            ///< whether each nucleus has a view too
  Stereo drawn = Stereo::achiral;    ///< the model that the layout and its wedges are made for
  std::optional<Plan> plan;
  std::function<void(formats::Values&)> tell_signals;  ///< as JSON Lines has them

  [[nodiscard]] const Equivalence& under(Stereo stereo) const {
    return classes[static_cast<std::size_t>(stereo)];
  }
};

std::string page_start();
std::string page_element(const std::string& name, const std::string& entry, bool failed = false);
std::string page_end();

// An entry is the JSON that the page's script reads.
std::string classes_entry(const Molecule& molecule, const Views& views, const Sample& sample,
                          const DepictOptions& options, Warnings& warnings);
std::string space_entry(const Molecule& molecule, const SpaceScene& scene,
                        const SpatialSymmetry& result, int first_number);
std::string error_entry(const std::string& cause);

}  // namespace wlsym::picture
