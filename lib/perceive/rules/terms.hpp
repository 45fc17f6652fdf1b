#pragma once

#include "molecule/elements.hpp"
#include "perceive/rules/motif.hpp"

/// The words in which the rules are written. Each tests one atom, and some the bond that led to it.
namespace wlsym::perceive::terms {

/// One of these elements, with so many neighbors, hydrogens included; 0 allows any number.
template <int kNeighbors, int... kElements>
bool is(const Scene& scene, Link at) {
  return (... || (scene.topology.element(at.atom) == kElements)) &&
         (kNeighbors == 0 || scene.topology.degree(at.atom) == kNeighbors);
}

/// At the end of a chain, with or without a proton.
template <int kElement>
bool is_terminal(const Scene& scene, Link at) {
  return scene.topology.element(at.atom) == kElement && scene.heavy(at.atom) == 1 &&
         scene.protons(at.atom) <= 1;
}

/// The same, and no oxo group: it has a proton, or could take one.
template <int kElement>
bool is_acidic(const Scene& scene, Link at) {
  return is_terminal<kElement>(scene, at) &&
         (scene.protons(at.atom) == 1 ? scene.resonance.can_be_neutral(at.atom)
                                      : scene.resonance.charge(at.atom) == -1);
}

/// An aromatic atom with a bond out of its ring that lies in a ring of 8 to `kLargest` atoms.
bool is_bridged(const Scene& scene, int atom, int largest);
template <int kLargest>
bool is_bridged(const Scene& scene, Link at) {
  return is_bridged(scene, at.atom, kLargest);
}

bool is_heavy(const Scene& scene, Link at);
bool is_oxo(const Scene& scene, Link at);         ///< a terminal O or S without a proton
bool is_no_donor(const Scene& scene, Link at);    ///< not N, O or S, which would rival an amide's N
bool is_ester_link(const Scene& scene, Link at);  ///< O or S between two nonmetals
bool is_ketone_carbon(const Scene& scene, Link at);  ///< trigonal, with one neighbor but C and H
bool is_outside_carbon(const Scene& scene,
                       Link at);                  ///< trigonal, and reached by no small ring's bond
bool is_methine(const Scene& scene, Link at);     ///< a trigonal CH
bool is_conjugated(const Scene& scene, Link at);  ///< could lie in an aromatic ring
bool is_flat_fork(const Scene& scene, Link at);   ///< the same, with three ring bonds
/// A tetrahedral atom with just two ring bonds, as the CH2 between two arenes.
bool is_ring_link(const Scene& scene, Link at);
bool is_reached_in_ring(const Scene& scene, Link at);  ///< by a bond in a ring of up to nine atoms
bool is_in_medium_ring(const Scene& scene, Link at);  ///< trigonal, and that ring has eight or nine
bool is_quaternary_in_ring(const Scene& scene, Link at);  ///< reached by a small ring's bond
bool is_partly_double(const Scene& scene,
                      Link at);  ///< reached by a bond that some structure doubles
bool is_ketimine_carbon(const Scene& scene, Link at);  ///< trigonal, without H, and no acyl or aryl
bool is_alkene_carbon(const Scene& scene, Link at);    ///< trigonal, and no acyl or aryl
bool is_nitro(const Scene& scene, Link at);
bool is_acceptor(const Scene& scene, Link at);  ///< a nitrile, acyl, nitro or sulfonyl group
bool is_arene(const Scene& scene, Link at);     ///< in an aromatic six-ring
bool is_unbridged_arene(const Scene& scene, Link at);
/// Where aromatic rings fuse, and reached along the rim of their system.
bool is_on_fused_rim(const Scene& scene, Link at);

/// With two neighbors besides its proton, so that it may have a double bond instead.
bool is_imine_site(const Scene& scene, Link at);
bool is_pyrrole_site(const Scene& scene, Link at);  ///< the same, in an aromatic five-ring
bool is_azine_site(const Scene& scene, Link at);    ///< the N of a pyridine or a pyridinium
bool is_alkylamine(const Scene& scene, Link at);    ///< or its cation
bool is_arylamine(const Scene& scene, Link at);     ///< or its cation
/// Between N–H and N=, which are alike but for that, and in no azole.
bool is_amidine_carbon(const Scene& scene, Link at);
bool is_nh2(const Scene& scene, Link at);
/// Trigonal, free to give its lone pair, and without hydrogens.
bool is_tertiary_donor(const Scene& scene, Link at);
/// In a three-ring, and with no acyl, aryl or sulfonyl group to flatten it.
bool is_strained_amine(const Scene& scene, Link at);

/// A trigonal ring atom without hydrogens, reached by no bond of a ring of up to six.
bool may_end_axis(const Scene& scene, Link at);
bool is_flat_in_five_ring(const Scene& scene, Link at);
/// A flat ring atom, reached from outside its ring, and not across a bond between two five-rings.
bool is_planar_end(const Scene& scene, Link at);
/// The same, but not by a ring bond at a five-ring: such a bridge flips past one substituent.
bool is_tight_end(const Scene& scene, Link at);
bool is_aryl(const Scene& scene, Link at);
/// Reached by a ring bond, and with a substituent or a fused ring.
bool is_hindering(const Scene& scene, Link at);
/// Its substituent is no F, nor an OH or NH, whose hydrogen bond keeps the two groups in one plane.
bool is_bulky(const Scene& scene, Link at);
bool is_ring_or_amide_n(const Scene& scene, Link at);  ///< flat, and without hydrogens

}  // namespace wlsym::perceive::terms
