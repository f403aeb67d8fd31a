// The page's list of fields, beside the bytes that they stand for.

import { element, withText } from "./dom.js";

const fieldsAtOnce = 1000;
const bytesOfOneField = 256;

/** Fields beside their bytes. Pointing at either marks both. */
export class FieldView {
  #list = element("fields", HTMLElement);
  #bytes = element("bytes", HTMLElement);
  #more = element("more", HTMLButtonElement);
  /** @type {import("../index.js").Field[]} */
  #fields = [];
  /** @type {Map<number, HTMLElement>} */
  #cells = new Map();
  #current = -1;

  constructor() {
    for (const [box, other] of [
      [this.#list, this.#bytes],
      [this.#bytes, this.#list],
    ]) {
      for (const type of ["pointerover", "click"]) {
        box.addEventListener(type, ({ target }) => {
          if (target instanceof HTMLElement && target.dataset.field) this.#mark(Number(target.dataset.field), [other]);
        });
      }
      box.addEventListener("keydown", (event) => {
        const step = {
          ArrowDown: 1,
          ArrowRight: 1,
          ArrowUp: -1,
          ArrowLeft: -1,
          PageDown: 10,
          PageUp: -10,
          Home: -Infinity,
          End: Infinity,
        }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        this.#mark(Math.max(0, Math.min(this.#current + step, this.#list.childElementCount - 1)), [box, other]);
      });
    }
    this.#more.addEventListener("click", () => this.#showMore());
  }

  /** @param {import("../index.js").Field[]} fields */
  show(fields) {
    this.#fields = fields;
    this.#cells.clear();
    this.#current = -1;
    this.#list.replaceChildren();
    this.#bytes.replaceChildren();
    this.#showMore();
  }

  #showMore() {
    const first = this.#list.childElementCount;
    this.#fields.slice(first, first + fieldsAtOnce).forEach((field, k) => {
      const row = Object.assign(withText("div", `${field.path} = ${field.value}`), {
        id: `field-${first + k}`,
        role: "option",
      });
      row.dataset.field = String(first + k);
      this.#list.append(row);
      const size = field.bytes.length / 2;
      for (let i = 0; i < Math.min(size, bytesOfOneField + 1); ++i) {
        if (this.#cells.has(field.offset + i)) continue;
        const cell = withText("span", i < bytesOfOneField ? field.bytes.slice(2 * i, 2 * i + 2) : `(${size - i} more)`);
        cell.dataset.field = row.dataset.field;
        cell.title = `byte ${field.offset + i}`;
        this.#cells.set(field.offset + i, cell);
        this.#bytes.append(cell);
      }
    });
    this.#more.hidden = this.#list.childElementCount === this.#fields.length;
  }

  /**
   * @param {number} index
   * @param {HTMLElement[]} scrolled The boxes that are to bring the mark into view.
   */
  #mark(index, scrolled) {
    const field = this.#fields[index];
    if (field === undefined) return;
    this.#current = index;
    for (const old of document.querySelectorAll(".marked")) old.classList.remove("marked");
    this.#list.children[index].classList.add("marked");
    this.#list.setAttribute("aria-activedescendant", `field-${index}`);
    for (let i = 0; i < Math.min(field.bytes.length / 2, bytesOfOneField + 1); ++i)
      this.#cells.get(field.offset + i)?.classList.add("marked");
    for (const box of scrolled) {
      const marked = box.querySelector(".marked");
      if (marked instanceof HTMLElement) box.scrollTop = marked.offsetTop - box.clientHeight / 2;
    }
  }
}
