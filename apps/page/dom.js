// Small helpers for the page's elements.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`the page has no ${id}`);
  return found;
}

/**
 * All that comes from a file goes through here, and so stays text.
 * @param {string} tag
 * @param {string} text
 */
export function withText(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/**
 * @param {HTMLElement} list
 * @param {import("./verdict.js").Remark[]} remarks
 * @param {(index: number) => (() => void) | undefined} [actionOf] For those that lead to a field.
 */
export function listRemarks(list, remarks, actionOf) {
  const items = remarks.map(({ severity, text, code }, index) => {
    const item = withText("li", "", severity);
    const message = withText("span", `${text} `, "message");
    message.append(withText("code", code));
    item.append(withText("span", severity, "severity"), message);
    const onclick = actionOf?.(index);
    if (onclick) item.append(Object.assign(withText("button", "Show field", "link"), { onclick }));
    return item;
  });
  list.replaceChildren(...items);
}

/**
 * @param {Uint8Array} bytes
 * @param {string} name
 */
export function download(bytes, name) {
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
