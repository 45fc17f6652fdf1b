// What the user has chosen stands in the address, so a reload or a link brings it back.

// A plus is a space there, but one that ends a bracket of a SMILES is a charge.
const state = new URLSearchParams(
  location.hash.slice(1).replace(/\+(?=[+\d]*(:\d+)?(\]|%5D))/gi, "%2B"),
);

/** @param {string} key */
export const recall = (key) => state.get(key) ?? "";

/** @param {Record<string, string | number | boolean>} values those that are empty or 0 are left out */
export function remember(values) {
  const before = String(state);
  for (const [key, value] of Object.entries(values)) {
    if (value) state.set(key, String(value));
    else state.delete(key);
  }
  try {
    if (String(state) !== before) history.replaceState(null, "", `#${state}`);
  } catch {
    // A browser may refuse so many changes in a row. The next one makes up for it.
  }
}

/** @param {Record<string, string>} changes */
export function linkWith(changes) {
  const values = Object.entries({ ...Object.fromEntries(state), ...changes });
  return `${location.href.split("#")[0]}#${new URLSearchParams(values.filter(([, value]) => value))}`;
}
