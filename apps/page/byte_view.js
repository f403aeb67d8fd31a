// A record's bytes, or its bits. Only the lines that show are on the page.

import { withText } from "./dom.js";

const lineHeight = 22;
/** Browsers have a limit on the height of an element. */
const mostHeight = 4_000_000;

export class ByteView {
  #box;
  #lines = withText("div", "", "lines");
  #spacer = document.createElement("div");
  #bytes = new Int16Array();
  #showsBits = false;
  #marked = { first: 0, end: 0 };

  /**
   * @param {HTMLElement} box
   * @param {(bit: number) => void} onPoint
   */
  constructor(box, onPoint) {
    this.#box = box;
    box.append(this.#lines, this.#spacer);
    for (const type of ["pointermove", "pointerdown"]) {
      box.addEventListener(type, ({ target }) => {
        if (target instanceof HTMLElement && target.dataset.bit) onPoint(Number(target.dataset.bit));
      });
    }
    box.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(box);
  }

  /**
   * @param {Int16Array} bytes
   * @param {boolean} showsBits
   */
  show(bytes, showsBits) {
    [this.#bytes, this.#showsBits] = [bytes, showsBits];
    this.mark(0, 0, true);
  }

  /**
   * @param {number} first In bits.
   * @param {number} end
   * @param {boolean} reveals Whether to scroll to them.
   */
  mark(first, end, reveals) {
    this.#marked = { first, end };
    const { width, visible, top, scale } = this.#layout();
    const line = Math.floor(first / 8 / width);
    if (reveals && (line < top || line >= top + visible)) this.#box.scrollTop = (line - visible / 3) * scale;
    this.#draw();
  }

  /** `width` is in bytes, `visible` and `top` are in lines, and `scale` is the pixels of scrolling for a line. */
  #layout() {
    const [pixelsOfOffset, pixelsOfByte] = [56, this.#showsBits ? 80 : 21];
    const room = (this.#box.clientWidth - pixelsOfOffset) / pixelsOfByte;
    const width = 2 ** Math.floor(Math.log2(Math.min(Math.max(room, 1), 16)));
    const visible = Math.floor(this.#box.clientHeight / lineHeight);
    const hidden = Math.max(Math.ceil(this.#bytes.length / width) - visible, 0);
    const scale = Math.min(lineHeight, mostHeight / hidden);
    this.#spacer.style.height = `${hidden * scale}px`;
    return { width, visible, scale, top: Math.min(Math.round(this.#box.scrollTop / scale), hidden) };
  }

  #draw() {
    const { width, visible, top } = this.#layout();
    const lines = [];
    for (let line = top; line <= top + visible && line * width < this.#bytes.length; ++line) {
      const row = withText("div", "");
      row.append(withText("span", String(line * width), "offset"));
      for (let at = line * width; at < Math.min((line + 1) * width, this.#bytes.length); ++at) {
        row.append(...this.#cellsOf(at));
      }
      lines.push(row);
    }
    this.#lines.replaceChildren(...lines);
  }

  #cellsOf(/** @type {number} */ at) {
    const byte = this.#bytes[at];
    const digits = byte.toString(this.#showsBits ? 2 : 16).padStart(this.#showsBits ? 8 : 2, "0");
    const texts = this.#showsBits ? [...(byte < 0 ? "········" : digits)] : [byte < 0 ? "··" : digits.toUpperCase()];
    const bits = 8 / texts.length;
    return texts.map((text, k) => {
      const first = 8 * at + k;
      const isMarked = first < this.#marked.end && first + bits > this.#marked.first;
      const cell = withText("span", text, `${this.#showsBits ? "bit" : "byte"}${isMarked ? " marked" : ""}`);
      cell.dataset.bit = String(first);
      return cell;
    });
  }
}
