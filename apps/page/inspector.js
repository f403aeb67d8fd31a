// Joins the tree of fields and the bytes, so that pointing at one marks the other.

import { ByteView } from "./byte_view.js";
import { element } from "./dom.js";
import { TreeView } from "./tree_view.js";

export class Inspector {
  /** @type {import("./field_tree.js").FieldTree | null} */
  #tree = null;
  #row = -1;
  #showsBits = element("show-bits", HTMLInputElement);
  #position = element("position", HTMLElement);
  #fields = new TreeView(element("fields", HTMLElement), (row) => this.#point(row, false, true));
  #bytes = new ByteView(element("bytes", HTMLElement), (bit) => this.#point(this.#leafAt(bit), true, false));

  constructor() {
    this.#showsBits.addEventListener("change", () => {
      const row = this.#row;
      this.#showBytes();
      this.#point(row, false, true);
    });
  }

  /**
   * @param {import("./field_tree.js").FieldTree} tree
   * @param {number[]} faulty Rows.
   * @param {boolean} showsBits
   */
  show(tree, faulty, showsBits) {
    this.#tree = tree;
    this.#showsBits.checked = showsBits;
    this.#fields.show(tree, faulty);
    this.#showBytes();
    this.#position.textContent = "Point at a field or a byte, or move with the arrow keys.";
  }

  /** Leads the eye and the keyboard to a row. */
  reveal(/** @type {number} */ row) {
    this.#row = -1;
    this.#point(row, true, true);
    element("fields", HTMLElement).focus({ preventScroll: true });
    element("inspector", HTMLElement).scrollIntoView({ block: "nearest" });
  }

  #showBytes() {
    this.#row = -1;
    if (this.#tree !== null) this.#bytes.show(this.#tree.bytes, this.#showsBits.checked);
  }

  #leafAt(/** @type {number} */ bit) {
    if (this.#tree === null) return -1;
    const { leaves, endBits, firstBits } = this.#tree;
    let [low, high] = [0, leaves.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = endBits[leaves[middle]] > bit ? [low, middle] : [middle + 1, high];
    }
    return firstBits[leaves[low]] <= bit ? leaves[low] : -1;
  }

  /**
   * @param {number} row
   * @param {boolean} revealsField
   * @param {boolean} revealsBytes
   */
  #point(row, revealsField, revealsBytes) {
    if (this.#tree === null || row < 0 || row === this.#row) return;
    this.#row = row;
    const [first, end] = [this.#tree.firstBits[row], this.#tree.endBits[row]];
    this.#fields.mark(row, revealsField);
    this.#bytes.mark(first, end, revealsBytes);
    let path = "";
    for (let above = row; above > 0; above = this.#tree.parents[above]) {
      const [name] = this.#fields.textsOf(above);
      if (name !== "" && (above === row || !name.includes("…"))) path = (name.startsWith("[") ? "" : ".") + name + path;
    }
    const [unit, size] = first % 8 === 0 && end % 8 === 0 && !this.#showsBits.checked ? ["byte", 8] : ["bit", 1];
    const count = (end - first) / size;
    const value = this.#fields.textsOf(row)[1];
    const name = path.replace(/^\./, "") || this.#fields.textsOf(0)[0];
    const place = `${count} ${unit}${count === 1 ? "" : "s"} from ${unit} ${first / size}`;
    this.#position.textContent = `${name}${value && ` = ${value}`} · ${place}`;
  }
}
