// Names reach the page only through textContent.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
export function add(parent, tag, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, String(value));
  child.textContent = text;
  return parent.appendChild(child);
}

/**
 * Sets an element's text from markup of wlsym's own, as rich_text() in svg.hpp takes it.
 * @param {Element} element
 * @param {string} markup
 */
export function typeset(element, markup) {
  element.replaceChildren();
  markup.split(/(_\d+|_\{[^}]*\}|\^[\d+−]+)/).forEach((part, index) => {
    if (index % 2) add(element, part[0] === "_" ? "sub" : "sup", {}, part.replace(/[_^{}]/g, ""));
    else element.append(part);
  });
}

/**
 * Makes some elements one Tab stop, within which the arrow keys move.
 * @param {Element[]} elements
 */
export function rove(elements) {
  elements.forEach((element, index) => {
    element.setAttribute("tabindex", index === 0 ? "0" : "-1");
    element.addEventListener("focus", () => {
      for (const other of elements) other.setAttribute("tabindex", other === element ? "0" : "-1");
    });
    element.addEventListener("keydown", (event) => {
      /** @type {Record<string, number | undefined>} */
      const targets = {
        ArrowDown: index + 1,
        ArrowRight: index + 1,
        ArrowUp: index - 1,
        ArrowLeft: index - 1,
        Home: 0,
        End: elements.length - 1,
      };
      const target = targets[/** @type {KeyboardEvent} */ (event).key];
      if (target === undefined) return;
      event.preventDefault();
      /** @type {HTMLElement | undefined} */ (elements[target])?.focus();
    });
  });
}

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * Fills a fieldset with radio buttons.
 * @param {HTMLElement} fieldset
 * @param {string[]} names
 * @param {number} chosen
 * @param {(index: number) => void} choose
 */
export function offer(fieldset, names, chosen, choose) {
  const hadFocus = fieldset.contains(document.activeElement);
  fieldset.replaceChildren();
  names.forEach((name, value) => {
    const label = add(fieldset, "label");
    const radio = /** @type {HTMLInputElement} */ (
      add(label, "input", { type: "radio", name: fieldset.id, value })
    );
    typeset(add(label, "span"), ` ${name}`);
    radio.checked = value === chosen;
    if (radio.checked && hadFocus) radio.focus();
    radio.addEventListener("change", () => choose(value));
  });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count} ${noun}${count === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;

/**
 * Hands the user a file.
 * @param {string} name without its extension
 * @param {string} extension
 * @param {string[]} parts
 */
export function save(name, extension, parts) {
  const link = document.createElement("a");
  const type = extension === "svg" ? "image/svg+xml" : "application/octet-stream";
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = `${name.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
