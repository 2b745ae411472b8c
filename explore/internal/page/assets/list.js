// The sortable list of the nuclei that match.
/* exported ListView */
"use strict";

const ROWS_AT_A_TIME = 50;

class ListView {
  /** @param {Store} store */
  constructor(store) {
    const { model } = store;
    this.store = store;
    this.columns = [
      { name: "Nucleus", values: model.id },
      { name: "k", values: model.data.level },
      { name: "Vertices", values: model.data.vertices },
      { name: "Density", values: model.density },
    ].map((column, i) => ({ ...column, heading: element("th", "", button("link", column.name, () => this.sortBy(i))) }));
    this.column = -1;
    this.descending = true;
    /** @type {number[]} */
    this.order = [];
    this.limit = ROWS_AT_A_TIME;
    /** @type {Map<number, HTMLElement>} */
    this.rows = new Map();
    /** @type {unknown[]} */
    this.drawnFor = [];

    byId("columns", HTMLElement).append(...this.columns.map((column) => column.heading));
    byId("more-rows", HTMLElement).addEventListener("click", () => {
      const shown = this.limit;
      this.limit += ROWS_AT_A_TIME;
      this.draw();
      [...this.rows.values()][shown].querySelector("button")?.focus();
    });
    this.sortBy(this.columns.length - 1);
  }

  /**
   * Sorts by a column, or reverses it. Among equals the larger nucleus comes first.
   * @param {number} column
   */
  sortBy(column) {
    const { model } = this.store;
    this.descending = column === this.column ? !this.descending : column > 0;
    this.column = column;
    const { values } = this.columns[column];
    const { vertices } = model.data;
    const sign = this.descending ? -1 : 1;
    this.order = model.ranked((a, b) => sign * (values[a] - values[b]) || vertices[b] - vertices[a]);
    for (const [i, { heading }] of this.columns.entries()) {
      heading.ariaSort = i !== column ? null : this.descending ? "descending" : "ascending";
    }
    this.draw();
  }

  draw() {
    const { store } = this;
    const inputs = [this.order, store.matching, this.limit, palette().colour("ramp")];
    if (inputs[0] !== this.drawnFor[0] || inputs[1] !== this.drawnFor[1]) {
      inputs[2] = this.limit = ROWS_AT_A_TIME;
      byId("list-scroll", HTMLElement).scrollTop = 0;
    }
    if (inputs.some((input, i) => input !== this.drawnFor[i])) this.drawRows();
    this.drawnFor = inputs;
    for (const [n, row] of this.rows) row.ariaCurrent = String(n === store.state.selected);
  }

  drawRows() {
    const { store } = this;
    const { model } = store;
    const { shade } = palette();
    const matching = this.order.filter((n) => store.matching[n]);
    this.rows.clear();
    for (const n of matching.slice(0, this.limit)) {
      const swatch = element("span", "swatch");
      swatch.style.background = shade(model.density[n]).fill;
      const link = element("button", "link", `#${model.id[n]}`);
      link.ariaLabel = model.title(n);
      const row = element("tr", "",
        element("td", "", link, ...nameList(model.preview(n).slice(0, 12))),
        element("td", "", model.k(n)),
        element("td", "", number(model.data.vertices[n])),
        element("td", "", percent(model.density[n]), swatch));
      row.addEventListener("click", () => store.update({ selected: n }));
      this.rows.set(n, row);
    }
    const body = byId("rows", HTMLElement);
    body.replaceChildren(...this.rows.values());
    rove(body);
    byId("more-rows", HTMLElement).hidden = matching.length <= this.limit;
    byId("list-count", HTMLElement).textContent = matching.length ? `${number(this.rows.size)} of ${number(matching.length)}` : "none match";
  }
}
