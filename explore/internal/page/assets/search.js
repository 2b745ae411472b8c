// The search for a vertex, and the filters by k and size.
/* exported SearchView */
"use strict";

const SUGGESTIONS = 8;

/**
 * Returns a name as it is compared: without case or accents.
 * @param {string} name
 */
function fold(name) {
  const lower = name.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : lower;
}

class SearchView {
  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    this.input = byId("search", HTMLInputElement);
    /** @type {string[] | undefined} made at the first search */
    this.folded = undefined;
    /** @type {string[]} names like the text typed, the best first */
    this.similar = [];
    /** @type {string | null} the vertex that the text stands for */
    this.vertex = null;

    const [example] = store.model.data.names;
    if (example) this.input.placeholder = `such as ${example}`;
    this.input.addEventListener("input", () => this.type());
    this.input.addEventListener("keydown", (event) => {
      const name = this.vertex ?? this.similar[0];
      if (event.key === "Enter" && name !== undefined) this.choose(name);
    });
    byId("deepest", HTMLElement).addEventListener("click", () => this.vertex !== null && this.choose(this.vertex));
    for (const key of FILTERS) {
      const field = byId(key, HTMLInputElement);
      field.addEventListener("input", () => store.update({ [key]: field.value }, "replace"));
    }
    byId("clear", HTMLElement).addEventListener("click", () => {
      this.show(null);
      store.update({ vertex: null, minK: "", maxK: "", minSize: "", maxSize: "" });
    });
  }

  /**
   * Returns some names that contain the text: equal ones first, then those that begin with it.
   * @param {string} text
   */
  find(text) {
    const { names } = this.store.model.data;
    const wanted = fold(text.trim());
    this.folded ??= names.map(fold);
    /** @type {Set<string>[]} */
    const ranks = [new Set(), new Set(), new Set()];
    if (text && names.includes(text)) ranks[0].add(text);
    for (let v = 0; wanted && v < names.length; v++) {
      const at = this.folded[v].indexOf(wanted);
      if (at < 0) continue;
      const rank = ranks[this.folded[v] === wanted ? 0 : at === 0 ? 1 : 2];
      if (rank.size < SUGGESTIONS) rank.add(names[v]);
    }
    return { isExact: ranks[0].size > 0, similar: ranks.flatMap((rank) => [...rank]).slice(0, SUGGESTIONS) };
  }

  /** Marks a vertex as soon as the text can mean only one. */
  type() {
    const { isExact, similar } = this.find(this.input.value);
    this.similar = similar;
    this.vertex = isExact || similar.length === 1 ? similar[0] : null;
    this.store.update({ vertex: this.vertex }, "replace");
  }

  /**
   * Marks a vertex, and selects its nucleus with the highest k.
   * @param {string} name
   */
  choose(name) {
    const { store } = this;
    const holds = store.model.holders(name);
    this.show(name);
    store.update({ vertex: name, selected: store.model.byK.find((n) => holds[n]) ?? 0, zoom: 0 });
  }

  /**
   * Chooses a suggestion, whose button then goes.
   * @param {string} name
   */
  pick(name) {
    this.choose(name);
    this.input.focus();
  }

  /** @param {string | null} name */
  show(name) {
    this.vertex = name;
    this.similar = [];
    this.input.value = name ?? "";
  }

  draw() {
    const { store } = this;
    if (store.state.vertex !== this.vertex) this.show(store.state.vertex);
    for (const key of FILTERS) {
      const field = byId(key, HTMLInputElement);
      if (field.value !== store.state[key]) field.value = store.state[key];
    }
    const others = this.similar.filter((name) => name !== this.vertex);
    const found = byId("found", HTMLElement);
    const line = element("span", "", ...this.status());
    if (line.textContent !== found.textContent) found.replaceChildren(line); // or it is read out again
    byId("deepest", HTMLElement).hidden = !store.marked.includes(1, 1);
    byId("suggestions", HTMLElement).replaceChildren(
      others.length ? element("span", "", "Similar names:") : "",
      ...others.map((name) => button("name", name, () => this.pick(name))));
    byId("clear", HTMLElement).ariaDisabled = String(!this.input.value && !store.isFiltered());
  }

  /** @returns {(Node | string)[]} */
  status() {
    const { store, vertex } = this;
    const { model } = store;
    /** @param {Uint8Array} flags */
    const nuclei = (flags) => model.byK.filter((n) => flags[n]);
    const filtered = store.isFiltered() ? ` ${number(nuclei(store.matching).length)} of ${number(model.length - 1)} nuclei match.` : "";
    const unknown = model.hasMembers(0) ? "No vertex has that name." : "No vertex in this page has that name.";
    if (vertex === null && !this.input.value.trim()) return [filtered || "Type a name to mark the nuclei that hold it."];
    if (vertex === null) return [(this.similar.length ? "" : unknown) + filtered];
    if (!store.marked[0]) return [unknown];
    const holders = nuclei(store.marked);
    const where = holders.length
      ? `${count(holders.length, "nucleus", "nuclei")}, up to k = ${model.k(holders[0])}`
      : model.data.pruned ? "no nucleus of this page" : "no nucleus";
    return [element("b", "", ...nameList([shorten(vertex, 40)])), ` is in ${where}.${filtered}`];
  }
}
