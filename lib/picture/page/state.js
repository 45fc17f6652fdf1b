// What the user has chosen stands in the address, so a reload or a link brings it back.

const state = new URLSearchParams(location.hash.slice(1));

/** @param {string} key */
export const recall = (key) => state.get(key) ?? "";

/** @param {Record<string, string | number | boolean>} values those that are empty or 0 are left out */
export function remember(values) {
  const before = String(state);
  for (const [key, value] of Object.entries(values)) {
    if (value) state.set(key, String(value));
    else state.delete(key);
  }
  if (String(state) !== before) history.replaceState(null, "", `#${state}`);
}
