// The large parts of the page are in it as compressed text, and so is a file in a link.
import { byId } from "../../../lib/picture/page/dom.js";

/** @type {(blob: Blob, filter: GenericTransformStream) => Promise<Blob>} */
const filtered = (blob, filter) => new Response(blob.stream().pipeThrough(filter)).blob();

/** @param {string} text in base 64, of either alphabet */
export function unpack(text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = binary.charCodeAt(i);
  return filtered(new Blob([bytes]), new DecompressionStream("gzip"));
}

/** @param {Blob} blob */
export async function pack(blob) {
  const bytes = new Uint8Array(
    await (await filtered(blob, new CompressionStream("gzip"))).arrayBuffer(),
  );
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} name of a part that assemble.js has packed */
export const part = (name) => unpack(byId(`packed-${name}`).textContent ?? "");

/** @param {string} name */
export const scriptAddress = async (name) =>
  URL.createObjectURL(new Blob([await part(name)], { type: "text/javascript" }));
