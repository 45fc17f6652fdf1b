// What page.cpp writes for each molecule. Atoms go by the numbers that the user sees.

/** @typedef {[number, number]} Pair */
/** @typedef {{number: number, symbol: string, mark: number[], at: Pair}} Atom */
/** @typedef {{name: string, atoms: number[], chip?: string, fill?: string}} AtomClass */
/**
 * @typedef {object} View
 * @property {string} name
 * @property {string} [nucleus] if its classes are signals
 * @property {string} svg
 * @property {string} numbers more SVG, to lay over that
 * @property {number[]} box
 * @property {Atom[]} atoms those that are drawn
 * @property {AtomClass[]} classes
 * @property {Pair[][]} bonds
 * @property {number[]} matrix row by row; empty for a large molecule
 * @property {number} [count] of the classes, with those of folded hydrogens
 * @property {string} [order]
 * @property {boolean} exact
 * @property {number[]} open
 * @property {string[]} warnings
 */
/**
 * @typedef {object} Signal
 * @property {string} nucleus
 * @property {string} letter
 * @property {string} group
 * @property {string} multiplicity
 * @property {boolean} second_order
 * @property {number[]} atoms
 * @property {number[]} parents
 * @property {boolean} exchangeable
 */
/**
 * @typedef {object} Molecule
 * @property {string} [error]
 * @property {string} formula
 * @property {Space} [space] in place of all that follows
 * @property {number} start
 * @property {View[]} views
 * @property {Signal[]} signals
 * @property {{bonds: number, nuclei: string[], signals: string[]}[]} couplings
 * @property {string[]} spins
 * @property {string[]} remarks
 */
/**
 * @typedef {object} ElementClass
 * @property {string} name
 * @property {string} title
 * @property {number} order of the turn: 1 for a plane, and 0 for any angle
 * @property {boolean} reflects
 * @property {number[][]} ways
 */
/** @typedef {{at: number[], number: number, radius: number, label: string, fill: string, ink: string}} Ball */
/**
 * @typedef {object} Space
 * @property {string} caption
 * @property {number} reach
 * @property {Ball[]} balls
 * @property {Pair[]} bonds by their places in `balls`
 * @property {ElementClass[]} classes
 * @property {string[]} near
 * @property {string[]} warnings
 */
/**
 * @typedef {object} Highlight
 * @property {number[]} atoms
 * @property {Pair[]} pairs
 * @property {string} text
 * @property {Signal} [signal] which is then the only one that lights up
 * @property {number[]} [partners] the atoms that it couples to
 */

export {};
