#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/MolOps.h>

#include <mutex>

#include "toolkit/rdkit/draw.hpp"
#include "toolkit/rdkit/export.hpp"

namespace wlsym::rdkit {
namespace {

std::mutex coordgen;  // its templates are shared, unguarded state

}  // namespace

std::vector<Vec> lay_out(const chem::Structure& structure, Engine engine,
                         const std::map<int, Vec>& fixed) {
  const auto molecule = export_molecule(structure);
  molecule->clearConformers();
  RDKit::MolOps::symmetrizeSSSR(*molecule);
  RDKit::MolOps::setConjugation(*molecule);
  RDKit::MolOps::setHybridization(*molecule);
  // Otherwise the layout would perceive the stereo anew, and find none.
  molecule->setProp(RDKit::common_properties::_StereochemDone, 1);
  RDGeom::INT_POINT2D_MAP given;
  for (const auto& [atom, point] : fixed)
    given[atom] = {point.x * kBondLength, point.y * kBondLength};
  std::unique_lock lock(coordgen, std::defer_lock);
  if (engine == Engine::coordgen) {
    lock.lock();
    RDDepict::preferCoordGen = true;
  }
  RDDepict::compute2DCoords(*molecule, given.empty() ? nullptr : &given, given.empty(), true, 0, 0,
                            0, false, engine == Engine::rdkit);
  const double scale = engine == Engine::rdkit ? 1 / kBondLength : 1;
  std::vector<Vec> points;
  for (const RDGeom::Point3D& point : molecule->getConformer().getPositions()) {
    points.push_back({point.x * scale, point.y * scale});
  }
  return points;
}

}  // namespace wlsym::rdkit
