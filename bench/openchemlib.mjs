// Prints the seconds that OpenChemLib takes for the diastereotopic classes of a SMILES file, and
// then for each line its numbers of carbon, hydrogen and fluorine classes.
import { readFileSync } from "node:fs";
import process from "node:process";
import { Molecule } from "openchemlib";
import { TopicMolecule } from "openchemlib-utils";

const lines = readFileSync(process.argv[2], "utf8").trim().split("\n");
const start = process.hrtime.bigint();
const counts = lines.map((line) => {
  const topic = new TopicMolecule(Molecule.fromSmiles(line.split(/\s/)[0]));
  const { diaIDs, moleculeWithH } = topic;
  const classes = (element) =>
    new Set(diaIDs.filter((_, atom) => moleculeWithH.getAtomicNo(atom) === element)).size;
  return `${classes(6)} ${classes(1)} ${classes(9)}`;
});
process.stdout.write(`${Number(process.hrtime.bigint() - start) / 1e9}\n${counts.join("\n")}\n`);
