// Makes the one HTML file from the page of lib, the parts in page/, the engine and the sketcher:
//   node assemble.js BUILD-FOLDER VERSION
import { buildSync } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const MOST_BYTES = 5_000_000; // so that it can go by mail
// Without connect-src, the page can reach no server at all.
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; " +
  "worker-src blob:; img-src data:; form-action 'none'; base-uri 'none'";

const [folder, version] = process.argv.slice(2);
/** @param {string} path from the top of the project */
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
/** @param {string} path */
const read = (path) => readFileSync(inProject(path), "utf8");

/** @type {(text: string, slot: string | RegExp, content: string) => string} */
function fill(text, slot, content) {
  if (text.replace(slot, "") === text) throw new Error(`the page has no ${slot}`);
  return text.replace(slot, () => content);
}

/** @param {string} entry */
const bundle = (entry) =>
  buildSync({ entryPoints: [inProject(entry)], bundle: true, format: "esm", write: false })
    .outputFiles[0].text;

/** @type {{file?: string}[]} */
const examples = JSON.parse(read("apps/web/examples.json"));
const packed = {
  engine: readFileSync(`${folder}/bin/engine.wasm`),
  worker: `${readFileSync(`${folder}/bin/engine.js`, "utf8")}\n${read("apps/web/page/worker.js")}`,
  sketcher: read("node_modules/openchemlib/dist/openchemlib.js"),
  examples: JSON.stringify(
    examples.map((each) => ({ ...each, text: each.file && read(`molecules/${each.file}`) })),
  ),
};
const licenses = `${readFileSync(`${folder}/licenses.txt`, "utf8")}==== OpenChemLib ====\n\n${read("node_modules/openchemlib/LICENSE")}`;

let page = read("lib/picture/page/page.html");
page = fill(page, /default-src [^"]*/, POLICY);
page = fill(
  page,
  "/* page.css */",
  read("lib/picture/page/page.css") + read("apps/web/page/app.css"),
);
for (const [, name, part] of read("apps/web/page/app.html").matchAll(
  /<template id="(\w+)">(.*?)<\/template>/gs,
))
  page = fill(page, `<!-- ${name} -->`, part);
for (const id of ["batch", "result"]) page = fill(page, `id="${id}"`, `id="${id}" hidden`);
page = fill(page, "@VERSION@", version);
page = fill(page, "// page.js", bundle("apps/web/page/app.js"));
page = fill(page, "@LICENSES@", licenses.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
const elements = Object.entries(packed).map(
  ([name, bytes]) =>
    `<script type="text/plain" id="packed-${name}">${gzipSync(bytes, { level: 9 }).toString("base64")}</script>`,
);
page = fill(page, "<!-- molecules -->", elements.join("\n"));

const size = Buffer.byteLength(page);
if (size > MOST_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MOST_BYTES}`);
writeFileSync(`${folder}/wlsym.html`, page);
