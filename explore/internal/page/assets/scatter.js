// The plot of size against density. It is a canvas, as it may have 100,000 dots.
/* exported ScatterView */
"use strict";

const PLOT_MARGIN = { left: 44, right: 14, top: 26, bottom: 38 };
/** How near the pointer must be to a dot, in pixels. */
const DOT_REACH = 14;
/** Dots this near each other, in pixels, look like one and are drawn as one. */
const SPOT_SIZE = 2;

class ScatterView {
  /** @param {Store} store */
  constructor(store) {
    const { model } = store;
    this.store = store;
    this.canvas = byId("dots", HTMLCanvasElement);
    /** @type {number[]} a node for each spot that has a dot, the topmost last */
    this.dots = [];
    /** @type {unknown[]} */
    this.drawnFor = [];
    this.width = 0;
    this.height = 0;
    const sizes = model.data.vertices;
    this.smallest = sizes[model.byK.reduce((a, b) => (sizes[a] < sizes[b] ? a : b))] / 1.2;
    this.largest = sizes[model.byK.reduce((a, b) => (sizes[a] > sizes[b] ? a : b))] * 1.2;

    this.canvas.addEventListener("pointerleave", () => tooltip.hide());
    this.canvas.addEventListener("pointermove", (event) => {
      const n = this.nearest(event);
      this.canvas.style.cursor = n ? "pointer" : "";
      if (n) tooltip.show(event, model.describe(n));
      else tooltip.hide();
    });
    this.canvas.addEventListener("click", (event) => {
      const n = this.nearest(event);
      if (n) store.update({ selected: n });
    });
  }

  /** @param {number} vertices */
  x(vertices) {
    const share = Math.log(vertices / this.smallest) / Math.log(this.largest / this.smallest);
    return PLOT_MARGIN.left + share * (this.width - PLOT_MARGIN.left - PLOT_MARGIN.right);
  }

  /** @param {number} density */
  y(density) {
    return PLOT_MARGIN.top + (1 - density) * (this.height - PLOT_MARGIN.top - PLOT_MARGIN.bottom);
  }

  /** @param {number} n */
  spot(n) {
    const { model } = this.store;
    return [this.x(model.data.vertices[n]), this.y(model.density[n])];
  }

  /**
   * Returns the node at the pointer, or 0.
   * @param {MouseEvent} event
   */
  nearest(event) {
    let [best, reach] = [0, DOT_REACH];
    for (const n of this.dots) {
      const [x, y] = this.spot(n);
      const distance = Math.hypot(x - event.offsetX, y - event.offsetY);
      if (distance <= reach) [best, reach] = [n, distance];
    }
    return best;
  }

  draw() {
    const { store, canvas } = this;
    const inputs = [store.matching, canvas.clientWidth, devicePixelRatio, palette().colour("ramp")];
    if (inputs.some((input, i) => input !== this.drawnFor[i])) this.paint();
    this.drawnFor = inputs;

    const ring = byId("selected-dot", HTMLElement);
    const [x, y] = this.spot(store.state.selected);
    ring.hidden = store.state.selected === 0;
    Object.assign(ring.style, { left: `${x}px`, top: `${y}px` });
  }

  paint() {
    const { store, canvas } = this;
    const { model } = store;
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const { colour, shade } = palette();
    this.paintAxes(pen, colour);

    /** @type {(n: number, among: number) => void} */
    const dot = (n, among) => {
      const [x, y] = this.spot(n);
      pen.beginPath();
      pen.arc(x, y, among > 1000 ? 2.6 : among > 100 ? 3.4 : 5, 0, 2 * Math.PI);
      pen.fill();
    };
    pen.fillStyle = colour("rule");
    for (const n of this.distinct(0)) dot(n, model.length);
    this.dots = this.distinct(1);
    pen.strokeStyle = "#0006";
    pen.lineWidth = 0.5;
    for (const n of this.dots) {
      pen.fillStyle = store.marked[n] ? colour("accent") : shade(model.density[n]).fill;
      dot(n, this.dots.length);
      pen.stroke();
    }
  }

  /**
   * Of the nodes that match or that do not, returns the one with the highest k at each spot.
   * @param {0 | 1} matching
   */
  distinct(matching) {
    const taken = new Set();
    return this.store.model.byK.filter((n) => {
      if (this.store.matching[n] !== matching) return false;
      const [x, y] = this.spot(n);
      const spot = Math.round(x / SPOT_SIZE) * this.height + Math.round(y / SPOT_SIZE);
      return !taken.has(spot) && taken.add(spot);
    }).reverse();
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {(name: string) => string} colour
   */
  paintAxes(pen, colour) {
    const { left, right } = PLOT_MARGIN;
    /** @type {(text: string, x: number, y: number, align: CanvasTextAlign) => void} */
    const label = (text, x, y, align) => {
      pen.fillStyle = colour("muted");
      pen.textAlign = align;
      pen.fillText(text, x, y);
      pen.fillStyle = colour("rule");
    };
    pen.font = `11.5px ${getComputedStyle(this.canvas).fontFamily}`;
    pen.textBaseline = "middle";
    for (const density of [0, 0.25, 0.5, 0.75, 1]) {
      label(`${100 * density}%`, left - 8, this.y(density), "right");
      pen.fillRect(left, Math.round(this.y(density)), this.width - left - right, 1);
    }
    const decade = this.x(10) - this.x(1);
    const steps = decade > 600 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : decade > 120 ? [1, 2, 5] : [1];
    const compact = new Intl.NumberFormat("en", { notation: "compact" });
    for (let power = 1; power <= this.largest; power *= 10) {
      for (const size of steps.map((step) => step * power).filter((each) => this.smallest <= each && each <= this.largest)) {
        label(size < 10000 ? number(size) : compact.format(size), this.x(size), this.y(0) + 13, "center");
        pen.fillRect(Math.round(this.x(size)), this.y(1), 1, this.y(0) - this.y(1));
      }
    }
    label("Density", 0, 9, "left");
    label("Vertices (log scale)", (left + this.width - right) / 2, this.height - 7, "center");
  }
}
