// The tree of fields. Only rows whose parents are open are on the page.

import { withText } from "./dom.js";

/** @typedef {import("./field_tree.js").FieldTree} FieldTree */

export class TreeView {
  #box;
  /** @type {FieldTree | null} */
  #tree = null;
  /** @type {Map<number, HTMLElement>} */
  #items = new Map();
  /** @type {Set<number>} */
  #faulty = new Set();
  #marked = -1;

  /**
   * @param {HTMLElement} box
   * @param {(row: number) => void} onPoint
   */
  constructor(box, onPoint) {
    this.#box = box;
    const rowAt = (/** @type {Event} */ { target }) =>
      Number((target instanceof Element && target.closest(".line")?.parentElement?.dataset.row) || -1);
    box.addEventListener("pointermove", (event) => rowAt(event) >= 0 && onPoint(rowAt(event)));
    box.addEventListener("click", (event) => {
      const row = rowAt(event);
      if (row < 0) return;
      this.#setOpen(row, !this.#isOpen(row));
      onPoint(row);
    });
    box.addEventListener("keydown", (event) => {
      const row = this.#rowAfterKey(event.key);
      if (row === undefined) return;
      event.preventDefault();
      onPoint(row);
      this.mark(row, true);
    });
  }

  /**
   * @param {FieldTree} tree
   * @param {number[]} faulty
   */
  show(tree, faulty) {
    [this.#tree, this.#faulty, this.#marked] = [tree, new Set(faulty), -1];
    this.#items.clear();
    this.#box.replaceChildren(this.#itemOf(0, tree));
    // Level by level, until there is enough to see.
    for (const row of this.#items.keys()) {
      if (this.#items.size < 40 && this.#childrenOf(row).length < 20 && !this.#isOneValue(row))
        this.#setOpen(row, true);
    }
    this.#setOpen(0, true);
  }

  /** Its name and its value. */
  textsOf(/** @type {number} */ row) {
    const { texts = "", textStarts = [] } = this.#tree ?? {};
    return [0, 1].map((k) => texts.slice(textStarts[2 * row + k], textStarts[2 * row + k + 1]));
  }

  /**
   * @param {number} row
   * @param {boolean} reveals Whether to open its parents and scroll to it. Else the nearest that shows is marked.
   */
  mark(row, reveals) {
    const path = [];
    for (let above = row; above >= 0; above = this.#tree?.parents[above] ?? -1) path.unshift(above);
    if (reveals) for (const above of path.slice(0, -1)) this.#setOpen(above, true);
    this.#items.get(this.#marked)?.setAttribute("aria-selected", "false");
    this.#marked = path.find((above) => !this.#isOpen(above)) ?? row;
    const item = this.#items.get(this.#marked);
    if (item === undefined) return;
    item.setAttribute("aria-selected", "true");
    this.#box.setAttribute("aria-activedescendant", item.id);
    const top = item.offsetTop - this.#box.scrollTop;
    if (top < 0 || top > this.#box.clientHeight - 24) this.#box.scrollTop = item.offsetTop - this.#box.clientHeight / 2;
  }

  #isOpen(/** @type {number} */ row) {
    return this.#items.get(row)?.getAttribute("aria-expanded") === "true";
  }

  /** Such a row has parts, as a length and a value are, but no members. */
  #isOneValue(/** @type {number} */ row) {
    return this.#childrenOf(row).every((child) => this.textsOf(child)[0] === "");
  }

  #childrenOf(/** @type {number} */ row) {
    const ends = this.#tree?.ends ?? [];
    const children = [];
    for (let child = row + 1; child < ends[row]; child = ends[child]) children.push(child);
    return children;
  }

  /**
   * @param {number} row
   * @param {FieldTree} tree
   */
  #itemOf(row, tree) {
    const [name, value] = this.textsOf(row);
    const line = withText("div", "", this.#faulty.has(row) ? "line faulty" : "line");
    line.append(withText("span", name, "name"), withText("span", value, name === "" ? "part" : "value"));
    const item = Object.assign(document.createElement("div"), { id: `field-${row}` });
    item.setAttribute("role", "treeitem");
    item.setAttribute("aria-label", `${name} ${value}`);
    if (tree.ends[row] > row + 1) item.setAttribute("aria-expanded", "false");
    item.dataset.row = String(row);
    item.append(line);
    this.#items.set(row, item);
    return item;
  }

  /**
   * @param {number} row
   * @param {boolean} isOpen
   */
  #setOpen(row, isOpen) {
    const [item, tree] = [this.#items.get(row), this.#tree];
    if (tree === null || !item?.hasAttribute("aria-expanded")) return;
    item.setAttribute("aria-expanded", String(isOpen));
    if (item.childElementCount > 1 || !isOpen) return;
    const group = document.createElement("div");
    group.setAttribute("role", "group");
    group.append(...this.#childrenOf(row).map((child) => this.#itemOf(child, tree)));
    item.append(group);
  }

  /** The row that shows in the place of this one. */
  #shownFor(/** @type {number} */ row) {
    let shown = row;
    for (let above = row; above >= 0; above = this.#tree?.parents[above] ?? -1) {
      if (above !== row && !this.#isOpen(above)) shown = above;
    }
    return shown;
  }

  /** The keys of a tree view, as WAI-ARIA has them. */
  #rowAfterKey(/** @type {string} */ key) {
    if (this.#tree === null) return undefined;
    const { ends, parents } = this.#tree;
    const row = Math.max(this.#marked, 0);
    const next = this.#isOpen(row) ? row + 1 : ends[row];
    if (key === "ArrowDown") return next < ends[0] ? next : row;
    if (key === "ArrowUp") return this.#shownFor(Math.max(row - 1, 0));
    if (key === "Home" || key === "End") return this.#shownFor(key === "Home" ? 0 : ends[0] - 1);
    if (key === "ArrowRight" && this.#isOpen(row)) return next;
    if (key === "ArrowLeft" && !this.#isOpen(row)) return Math.max(parents[row], 0);
    if (!["ArrowRight", "ArrowLeft", "Enter", " "].includes(key)) return undefined;
    this.#setOpen(row, !this.#isOpen(row));
    return row;
  }
}
