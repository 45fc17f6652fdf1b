#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/MolOps.h>

#include <chrono>
#include <mutex>

#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "toolkit/rdkit/stoppable.hpp"

namespace wlsym::toolkit {
namespace {

std::timed_mutex coordgen;                    // its templates are shared, unguarded state
constexpr unsigned kQuickCoordGenAtoms = 60;  // a macrocycle of twice as many may take seconds

}  // namespace

std::vector<Vec> Rdkit::lay_out(const perceive::Structure& structure, Layout engine,
                                const Deadline& deadline) const {
  const auto molecule = export_molecule(structure);
  const bool quick = is_quick_work(*molecule) &&
                     (engine == Layout::rdkit || molecule->getNumAtoms() <= kQuickCoordGenAtoms);
  std::unique_lock lock(coordgen, std::defer_lock);
  while (engine == Layout::coordgen && !lock.try_lock_for(std::chrono::milliseconds(20)))
    deadline.check();
  return stoppable<Vec>(quick, molecule->getNumAtoms(), deadline, [&] {
    RDKit::MolOps::symmetrizeSSSR(*molecule);
    RDKit::MolOps::setConjugation(*molecule);
    RDKit::MolOps::setHybridization(*molecule);
    // Otherwise the layout would perceive the stereo anew, and find none.
    molecule->setProp(RDKit::common_properties::_StereochemDone, 1);
    if (engine == Layout::coordgen) RDDepict::preferCoordGen = true;
    RDDepict::compute2DCoords(*molecule, nullptr, true, true, 0, 0, 0, false,
                              engine == Layout::rdkit);
    const double scale = engine == Layout::rdkit ? 1 / kBondLength : 1;
    std::vector<Vec> points;
    for (const RDGeom::Point3D& point : molecule->getConformer().getPositions()) {
      points.push_back({point.x * scale, point.y * scale});
    }
    return points;
  });
}

}  // namespace wlsym::toolkit
