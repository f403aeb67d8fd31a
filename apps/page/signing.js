// The box to sign in. Points are measured against the box, so no window, zoom or pixel ratio changes their size.

/** The box's own units, as in its viewBox. */
const width = 320;
const millimetresPerInch = 25.4;

export class SigningPad {
  /** @type {object[]} */
  events = [];
  started = new Date();
  /** @type {number | null} */
  #pointer = null;
  #box;
  #ink;

  /**
   * @param {SVGSVGElement} box
   * @param {SVGPathElement} ink
   * @param {() => void} onStroke
   */
  constructor(box, ink, onStroke) {
    this.#box = box;
    this.#ink = ink;
    box.addEventListener("pointerdown", (event) => {
      if (this.#pointer !== null || (event.buttons & 1) === 0) return;
      if (this.events.length === 0) this.clear();
      box.setPointerCapture(event.pointerId);
      this.#add(event);
    });
    box.addEventListener("pointermove", (event) => {
      if (event.pointerId !== this.#pointer) return;
      const all = event.getCoalescedEvents?.() ?? [];
      for (const one of all.length > 0 ? all : [event]) this.#add(one);
    });
    box.addEventListener("lostpointercapture", (event) => {
      if (event.pointerId !== this.#pointer) return;
      // A cancelled pointer has no position, so the pen lifts where it last was.
      this.events.push({ ...this.events.at(-1), buttons: 0, pressure: 0 });
      this.#pointer = null;
      onStroke();
    });
  }

  /** The box's units to an inch, if it counts as that wide. */
  static dpi(/** @type {number} */ millimetres) {
    return (width / millimetres) * millimetresPerInch;
  }

  clear() {
    this.events = [];
    this.started = new Date();
    this.#ink.removeAttribute("d");
  }

  /** @param {PointerEvent} event */
  #add({ pointerId, pointerType, clientX, clientY, timeStamp, pressure, tiltX, tiltY }) {
    const box = this.#box.getBoundingClientRect();
    const [x, y] = [clientX - box.left, clientY - box.top].map((at) => Math.round((at * width * 20) / box.width) / 20);
    this.events.push({ pointerType, clientX: x, clientY: y, timeStamp, pressure, tiltX, tiltY, buttons: 1 });
    const step = this.#pointer === null ? `M${x} ${y}h0` : `L${x} ${y}`;
    this.#ink.setAttribute("d", (this.#ink.getAttribute("d") ?? "") + step);
    this.#pointer = pointerId;
  }
}
