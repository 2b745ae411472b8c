// The tree as an icicle, with its breadcrumb. A nucleus hangs from its parent down to
// the row of its own k, so the dense ones reach furthest.
/* exported TreeView */
"use strict";

/** Lengths in pixels: of the top box, the least of one with nothing below it, and a line of text. */
const TOP_HEIGHT = 26;
const TIP_HEIGHT = 16;
const LINE_HEIGHT = 15;
/** A generous width for a character in a box. */
const CHARACTER_WIDTH = 6.7;
/** In a narrower box, names would be cut past recognition. */
const NAMES_WIDTH = 76;
/** A tree with more distinct k than this is drawn taller. */
const DEEP_LEVELS = 24;
/** A generous width for a step of the breadcrumb. */
const CRUMB_WIDTH = 75;

/**
 * Puts a span on whole pixels, and leaves a gap after it if it can spare one.
 * @param {number} start
 * @param {number} length
 */
function snap(start, length) {
  const pixels = Math.round(start + length) - Math.round(start) - (length >= 3 ? 1 : 0);
  return [`${Math.round(start)}px`, `${Math.max(pixels, 1)}px`];
}

class TreeView {
  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    this.model = store.model;
    this.area = byId("tree", HTMLElement);
    this.zoomInButton = byId("zoom-in", HTMLButtonElement);
    this.zoomOutButton = byId("zoom-out", HTMLButtonElement);
    this.widthMenu = byId("width", HTMLSelectElement);
    /** @type {{node: number, children: number[]}[]} the stubs that are open, outermost first */
    this.opened = [];
    /** @type {Map<number, HTMLElement>} */
    this.boxes = new Map();
    /** @type {unknown[]} what the boxes were laid out for */
    this.drawnFor = [];

    this.area.classList.toggle("deep", this.model.data.levels.length > DEEP_LEVELS);
    this.zoomInButton.addEventListener("click", () => this.zoomIn());
    this.zoomOutButton.addEventListener("click", () => this.zoomOut());
    this.widthMenu.addEventListener("change", () => store.update({ width: this.widthMenu.value === "vertices" ? "vertices" : "cliques" }));
    this.area.addEventListener("pointerleave", () => tooltip.hide());
    this.area.addEventListener("keydown", (event) => this.press(event));
  }

  /** Returns the children to which an open stub narrows the view, if any. */
  only() {
    const last = this.opened.at(-1);
    return last?.node === this.store.state.zoom ? last.children : null;
  }

  /** Returns where zooming in leads: to the selected node, or to its parent if it has no children. */
  zoomTarget() {
    const { selected, zoom } = this.store.state;
    return this.model.end[selected] > selected + 1 ? selected : Math.max(this.model.parent[selected], zoom);
  }

  zoomIn() {
    this.store.update({ zoom: this.zoomTarget() });
  }

  /** Closes a stub, or goes up to the nearest node with another branch, past any chain. */
  zoomOut() {
    const { parent, end } = this.model;
    let { zoom } = this.store.state;
    if (this.only()) {
      this.opened.pop();
      this.store.notify();
    } else if (zoom) {
      while (parent[zoom] === zoom - 1 && zoom > 1 && end[zoom - 1] === end[zoom]) zoom--;
      this.store.update({ zoom: parent[zoom] });
    }
  }

  /** @param {Cell} cell */
  click({ node, hidden }) {
    const { selected, zoom } = this.store.state;
    if (hidden) {
      this.opened.push({ node, children: hidden });
      this.store.update({ selected: node, zoom: node });
    } else if (node !== selected) this.store.update({ selected: node });
    else if (node === zoom) this.zoomOut();
    else this.zoomIn();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { model, store } = this;
    const { selected } = store.state;
    const siblings = selected ? model.children(model.parent[selected]) : [];
    /** @param {number | undefined} n */
    const go = (n) => n !== undefined && n >= 0 && store.update({ selected: n }, "replace");
    const action = {
      ArrowUp: () => go(model.parent[selected]),
      ArrowDown: () => go(((selected === store.state.zoom && this.only()) || model.children(selected))[0]),
      ArrowLeft: () => go(siblings[siblings.indexOf(selected) - 1]),
      ArrowRight: () => go(siblings[siblings.indexOf(selected) + 1]),
      Home: () => go(0),
      Enter: () => this.zoomIn(),
      Escape: () => this.zoomOut(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  draw() {
    const { model, store } = this;
    const { selected, zoom, width } = store.state;
    this.opened = this.opened.filter(({ node, children }) =>
      model.contains(node, zoom) && (node === selected || children.some((child) => model.contains(child, selected))));

    // Selecting a box leaves all of them in place, so that a second click finds it.
    const inputs = [zoom, this.only(), width, store.matching, this.area.clientWidth, palette().colour("ramp")];
    if (!this.boxes.has(selected) || inputs.some((input, i) => input !== this.drawnFor[i])) this.drawBoxes();
    this.drawnFor = inputs;
    for (const [n, box] of this.boxes) box.classList.toggle("selected", n === selected);

    this.widthMenu.value = width;
    this.zoomInButton.ariaDisabled = String(this.zoomTarget() === zoom);
    this.zoomOutButton.ariaDisabled = String(!zoom && !this.only());
    this.drawBreadcrumb();
  }

  drawBoxes() {
    const { model, store, area } = this;
    const { selected, zoom, width, vertex } = store.state;
    const { level, levels } = model.data;
    const left = 10 + CHARACTER_WIDTH * `k = ${model.k(model.byK[0])}`.length;
    const cells = layOut(model, {
      top: zoom,
      only: this.only(),
      pinned: selected,
      matching: store.matching,
      sizes: model.data[width],
      width: area.clientWidth - left,
    });

    const rows = [...new Set(cells.map((cell) => level[cell.node]))].sort((a, b) => a - b);
    const row = (area.clientHeight - TOP_HEIGHT - TIP_HEIGHT) / Math.max(rows.length - 1, 3);
    const bottom = new Map(rows.map((each, i) => [each, TOP_HEIGHT + i * row]));
    const below = (/** @type {number} */ n) => bottom.get(level[n]) ?? 0;

    const parts = document.createDocumentFragment();
    for (let i = rows.length - 1; i >= 0; i -= Math.ceil((2 * LINE_HEIGHT) / row)) {
      const tick = element("div", "tick", `k = ${decimal(levels[rows[i]])}`);
      tick.style.top = `${Math.round(TOP_HEIGHT + i * row) - 16}px`;
      parts.append(tick);
    }
    this.boxes.clear();
    const { shade } = palette();
    for (const cell of cells) {
      const { node, hidden } = cell;
      const top = hidden ? below(node) : node === zoom ? 0 : below(model.parent[node]);
      const height = Math.max(hidden ? Math.min(row, TOP_HEIGHT) : below(node) - top, cell.children.length ? 0 : TIP_HEIGHT);

      const box = hidden ? this.stub(cell, hidden, height) : this.nucleus(cell, height, shade(model.density[node]));
      [box.style.left, box.style.width] = snap(left + cell.x, cell.width);
      [box.style.top, box.style.height] = snap(top, height);
      box.classList.toggle("thin", height < 11 && cell.children.length > 0);
      box.addEventListener("click", () => this.click(cell));
      parts.append(box);
    }
    area.replaceChildren(parts);
    byId("stub-key", HTMLElement).hidden = !cells.some((cell) => cell.hidden);
    byId("mark-key", HTMLElement).hidden = vertex === null;
  }

  /**
   * @param {Cell} cell
   * @param {number} height
   * @param {{fill: string, ink: string}} shade
   */
  nucleus(cell, height, shade) {
    const { model, store } = this;
    const n = cell.node;
    const box = element("div", "cell");
    box.dataset.nucleus = String(model.id[n]);
    box.classList.toggle("faded", !store.matching[n]);
    box.classList.toggle("marked", store.marked[n] === 1);
    if (store.matching[n]) Object.assign(box.style, { background: shade.fill, color: shade.ink });
    box.addEventListener("pointermove", (event) => tooltip.show(event, model.describe(n)));
    this.boxes.set(n, box);

    const name = n ? `k = ${model.k(n)}` : model.title(n);
    const size = ` · ${model.size(n)}`;
    const rest = [`${size} · density ${percent(model.density[n])}`, size, ""].find((text) => this.fits(name + text, cell, height));
    if (rest === undefined) return box;
    box.append(this.line(height, element("b", "", name), rest));
    const lines = Math.floor((height - 8) / LINE_HEIGHT) - 1;
    if (lines > 0 && !cell.children.length && cell.width >= NAMES_WIDTH) {
      const names = element("div", "names", ...nameList(model.preview(n)));
      names.style.webkitLineClamp = String(lines);
      box.append(names);
    }
    return box;
  }

  /**
   * @param {Cell} cell
   * @param {number[]} hidden
   * @param {number} height
   */
  stub(cell, hidden, height) {
    const { model, store } = this;
    const total = hidden.reduce((sum, n) => sum + model.end[n] - n, 0);
    const box = element("div", "cell stub");
    box.classList.toggle("faded", !hidden.some((n) => store.matching.subarray(n, model.end[n]).includes(1)));
    box.classList.toggle("marked", hidden.some((n) => store.marked[n]));
    const text = [`${number(total)} more`, `+${number(total)}`].find((each) => this.fits(each, cell, height));
    if (text) box.append(this.line(height, text));
    box.addEventListener("pointermove", (event) => tooltip.show(event, [[count(total, "more nucleus", "more nuclei")], ["Click to open"]]));
    return box;
  }

  /**
   * @param {string} text
   * @param {Cell} cell
   * @param {number} height
   */
  fits(text, cell, height) {
    return height >= LINE_HEIGHT && text.length * CHARACTER_WIDTH + 12 <= cell.width;
  }

  /**
   * Returns the first line of text in a box.
   * @param {number} height
   * @param {...(Node | string)} text
   */
  line(height, ...text) {
    const line = element("div", "", ...text);
    line.style.marginTop = `${Math.min(5, (height - 1 - LINE_HEIGHT) / 2)}px`;
    return line;
  }

  drawBreadcrumb() {
    const { model, store } = this;
    const { selected, zoom } = store.state;
    const path = [];
    for (let n = selected; n >= 0; n = model.parent[n]) path.push(n);
    const near = Math.max(1, Math.floor(this.area.clientWidth / CRUMB_WIDTH) - (zoom ? 5 : 2));
    const kept = path.filter((n, i) => i < near || n === zoom || n === 0).reverse();

    const nav = byId("breadcrumb", HTMLElement);
    const hadFocus = nav.contains(document.activeElement);
    nav.replaceChildren();
    for (const [i, n] of kept.entries()) {
      if (i) nav.append(element("span", "", model.parent[n] === kept[i - 1] ? "›" : "› … ›"));
      const crumb = button("link", n ? `k = ${model.k(n)}` : model.title(n), () => {
        this.opened = [];
        store.update({ selected: n });
      });
      crumb.title = `${model.title(n)}, ${model.size(n)}`;
      nav.append(crumb);
      if (n === zoom && (zoom || this.only())) nav.append(element("span", "", this.only() ? "(zoomed to more of it)" : "(zoomed)"));
      if (n === selected) crumb.ariaCurrent = "true";
      if (n === selected && hadFocus) crumb.focus();
    }
    nav.scrollLeft = nav.scrollWidth;
  }
}
