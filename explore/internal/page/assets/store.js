// What the reader has chosen. Views change it through update, redraw when told, and
// find it again in the URL's fragment.
/* exported Store */
"use strict";

const FILTERS = /** @type {const} */ (["minK", "maxK", "minSize", "maxSize"]);

/**
 * @typedef {object} State
 * @property {number} selected a node
 * @property {number} zoom the node at the top of the tree, which contains the selected one
 * @property {string | null} vertex the name whose nuclei are marked
 * @property {"cliques" | "vertices"} width
 * @property {string} minK each filter is a number, or empty
 * @property {string} maxK
 * @property {string} minSize
 * @property {string} maxSize
 */

class Store {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {(() => void)[]} */
    this.listeners = [];
    this.state = this.parse(location.hash);
    /** A 1 for each node that holds the vertex. */
    this.marked = new Uint8Array(0);
    /** A 1 for each node that passes the search and the filters; a new array when they change. */
    this.matching = new Uint8Array(0);
    this.match();
    addEventListener("hashchange", () => {
      if (location.hash !== this.fragment()) this.set(this.parse(location.hash));
    });
  }

  /**
   * @param {Partial<State>} change
   * @param {"push" | "replace"} history whether Back should undo it
   */
  update(change, history = "push") {
    this.set({ ...this.state, ...change });
    if (history === "push") location.hash = this.fragment();
    else location.replace(this.fragment());
  }

  /** @param {State} state */
  set(state) {
    const before = this.state;
    while (!this.model.contains(state.zoom, state.selected)) state.zoom = this.model.parent[state.zoom];
    this.state = state;
    if (state.vertex !== before.vertex || FILTERS.some((key) => state[key] !== before[key])) this.match();
    this.notify();
  }

  notify() {
    tooltip.hide();
    for (const listener of this.listeners) listener();
  }

  isFiltered() {
    return FILTERS.some((key) => this.state[key] !== "");
  }

  match() {
    const { model, state } = this;
    const { levels, level, vertices } = model.data;
    /** @type {(low: string, high: string) => (value: number) => boolean} */
    const range = (low, high) => {
      const [from, to] = [Number(low), high === "" ? Infinity : Number(high)];
      return (value) => from <= value && value <= to;
    };
    const goodLevel = levels.map(Number).map(range(state.minK, state.maxK));
    const goodSize = range(state.minSize, state.maxSize);
    this.marked = state.vertex === null ? new Uint8Array(model.length) : model.holders(state.vertex);
    this.matching = this.marked.map((holds, n) => Number((holds || state.vertex === null) && goodLevel[level[n]] && goodSize(vertices[n])));
  }

  fragment() {
    const { state, model } = this;
    const fields = new URLSearchParams({ nucleus: String(model.id[state.selected]) });
    if (state.zoom) fields.set("zoom", String(model.id[state.zoom]));
    if (state.vertex !== null) fields.set("vertex", state.vertex);
    if (state.width === "vertices") fields.set("width", state.width);
    for (const key of FILTERS) if (state[key] !== "") fields.set(key, state[key]);
    return `#${fields}`;
  }

  /**
   * Reads a fragment, and ignores what makes no sense in it. With none, the nucleus with
   * the highest k is selected.
   * @param {string} fragment
   * @returns {State}
   */
  parse(fragment) {
    const { model } = this;
    const fields = new URLSearchParams(fragment.slice(1));
    const numeric = (/** @type {string} */ key) => (Number.isFinite(Number(fields.get(key) || NaN)) && fields.get(key)) || "";
    const node = (/** @type {string} */ key) => model.id.indexOf(Number(numeric(key) || NaN));
    const zoom = Math.max(node("zoom"), 0);
    const selected = node("nucleus") >= 0 ? node("nucleus") : zoom || model.byK[0];
    return {
      selected,
      zoom: model.contains(zoom, selected) ? zoom : 0,
      vertex: fields.get("vertex"),
      width: fields.get("width") === "vertices" ? "vertices" : "cliques",
      minK: numeric("minK"),
      maxK: numeric("maxK"),
      minSize: numeric("minSize"),
      maxSize: numeric("maxSize"),
    };
  }
}
