// What page.cpp writes for each molecule. Atoms go by the numbers that the user sees.

/** @typedef {[number, number]} Pair */
/** @typedef {{number: number, symbol: string, mark: number[], at: Pair, label: Pair}} Atom */
/** @typedef {{svg: string, atoms: Atom[], box: number[]}} Drawing */
/**
 * @typedef {object} View
 * @property {string} name
 * @property {string} [nucleus] if its classes are signals
 * @property {number} drawing
 * @property {number[][]} classes
 * @property {string[]} names
 * @property {Pair[][]} bonds
 * @property {number[]} matrix row by row; empty for a large molecule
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
 * @property {number[]} atoms
 * @property {number[]} parents
 * @property {boolean} exchangeable
 */
/**
 * @typedef {object} Molecule
 * @property {string} [error]
 * @property {string} formula
 * @property {Space} [space] in place of all that follows
 * @property {Drawing[]} drawings
 * @property {number} start
 * @property {View[]} views
 * @property {Signal[]} signals
 * @property {string[]} spins
 * @property {string[]} remarks
 */
/**
 * @typedef {object} Space
 * @property {string} caption
 * @property {number} radius
 * @property {{at: number[], radius: number, label: string, fill: string, ink: string}[]} balls
 * @property {{corners: number[][], color: string, width: number, label: string}[]} strokes
 */
/** @typedef {{atoms: number[], pairs: Pair[], text: string}} Highlight */

export {};
