// The page of a file, whose entries wlsym has written into it.
import { offerRecords } from "./batch.js";
import { byId } from "./dom.js";
import { showMolecule } from "./viewer.js";

const entries = [...byId("data").querySelectorAll("script")].map(({ dataset, textContent }) => ({
  name: dataset.name ?? "",
  failed: dataset.failed !== undefined,
  json: textContent ?? "",
}));
offerRecords(entries, (index) =>
  showMolecule(entries[index].name, JSON.parse(entries[index].json)),
);
