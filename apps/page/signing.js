/** Gathers pointer events on a canvas, and draws them. */
export class SigningPad {
  /** @type {object[]} */
  events = [];
  started = new Date();
  /** @type {{id: number, x: number, y: number} | null} */
  #pointer = null;
  #canvas;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onStroke
   */
  constructor(canvas, onStroke) {
    this.#canvas = canvas;
    canvas.addEventListener("pointerdown", (event) => {
      if (this.#pointer !== null || (event.buttons & 1) === 0) return;
      if (this.events.length === 0) this.clear();
      canvas.setPointerCapture(event.pointerId);
      this.#add(event, 1);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.pointerId !== this.#pointer?.id) return;
      const all = event.getCoalescedEvents?.() ?? [];
      for (const one of all.length > 0 ? all : [event]) this.#add(one, 1);
    });
    canvas.addEventListener("lostpointercapture", (event) => {
      if (event.pointerId !== this.#pointer?.id) return;
      // A cancelled pointer has no position, so the pen lifts where it last was.
      this.events.push({ ...this.events.at(-1), buttons: 0, pressure: 0 });
      this.#pointer = null;
      onStroke();
    });
  }

  clear() {
    this.events = [];
    this.started = new Date();
    this.#canvas.width = this.#canvas.clientWidth * devicePixelRatio;
    this.#canvas.height = this.#canvas.clientHeight * devicePixelRatio;
  }

  /**
   * @param {PointerEvent} event
   * @param {number} buttons
   */
  #add({ pointerId, pointerType, clientX, clientY, timeStamp, pressure, tiltX, tiltY }, buttons) {
    // From the canvas, so that scrolling between two strokes does not move them apart.
    const box = this.#canvas.getBoundingClientRect();
    const [x, y] = [clientX - box.left, clientY - box.top];
    this.events.push({ pointerType, clientX: x, clientY: y, timeStamp, pressure, tiltX, tiltY, buttons });
    const from = this.#pointer ?? { x, y };
    this.#pointer = { id: pointerId, x, y };
    const context = this.#canvas.getContext("2d");
    if (context === null) return;
    context.setTransform(this.#canvas.width / box.width, 0, 0, this.#canvas.height / box.height, 0, 0);
    Object.assign(context, { lineWidth: 1 + 3 * pressure, lineCap: "round", strokeStyle: "#14284b" });
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(x + 0.01, y);
    context.stroke();
  }
}
