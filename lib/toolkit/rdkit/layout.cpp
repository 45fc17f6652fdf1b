#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/MolOps.h>

#include <mutex>

#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::toolkit {
namespace {

std::mutex coordgen;  // its templates are shared, unguarded state

}  // namespace

std::vector<Vec> Rdkit::lay_out(const perceive::Structure& structure, Layout engine) const {
  const auto molecule = export_molecule(structure);
  RDKit::MolOps::symmetrizeSSSR(*molecule);
  RDKit::MolOps::setConjugation(*molecule);
  RDKit::MolOps::setHybridization(*molecule);
  // Otherwise the layout would perceive the stereo anew, and find none.
  molecule->setProp(RDKit::common_properties::_StereochemDone, 1);
  std::unique_lock lock(coordgen, std::defer_lock);
  if (engine == Layout::coordgen) {
    lock.lock();
    RDDepict::preferCoordGen = true;
  }
  RDDepict::compute2DCoords(*molecule, nullptr, true, true, 0, 0, 0, false,
                            engine == Layout::rdkit);
  const double scale = engine == Layout::rdkit ? 1 / kBondLength : 1;
  std::vector<Vec> points;
  for (const RDGeom::Point3D& point : molecule->getConformer().getPositions()) {
    points.push_back({point.x * scale, point.y * scale});
  }
  return points;
}

}  // namespace wlsym::toolkit
