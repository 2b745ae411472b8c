// The selected nucleus: its numbers, its drawing and its members.
/* exported DetailView */
"use strict";

/** How many members are shown. Copy and Download give them all. */
const MEMBERS_SHOWN = 300;

/**
 * Puts a name in quotes if it would not stay one cell, on one line, without them.
 * @param {string} name
 * @param {RegExp} special
 */
function quoted(name, special) {
  return name === "" || special.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

/**
 * Returns a name as a field of CSV, with an apostrophe before what a spreadsheet would run.
 * @param {string} name
 */
function csvField(name) {
  const isFormula = /^([\t\r]|[\s\p{Cc}]*[-=+@＝＋－＠])/u.test(name) && !/^[-+](\d+\.?\d*|\.\d+)$/.test(name);
  return quoted(isFormula ? `'${name}` : name, /[",;\p{Cc}]|^[ #%]| $/u);
}

class DetailView {
  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    this.note = byId("members-note", HTMLElement);
    this.copyButton = byId("copy", HTMLButtonElement);
    this.downloadButton = byId("download", HTMLButtonElement);
    this.shown = -1;
    /** @type {string | null} */
    this.sought = null;
    /** @type {HTMLButtonElement[]} */
    this.chips = [];
    this.copyButton.addEventListener("click", () => this.copy());
    this.downloadButton.addEventListener("click", () => this.download());
  }

  names() {
    const { model, state } = this.store;
    return model.members(state.selected).map((v) => model.data.names[v]);
  }

  async copy() {
    const names = this.names();
    try {
      await navigator.clipboard.writeText(names.map((name) => `${quoted(name, /[\t\r\n]|^"/)}\n`).join(""));
      this.note.textContent = `Copied ${count(names.length, "name", "names")}.`;
    } catch {
      this.note.textContent = "The browser does not allow copying here. Download the members instead.";
    }
  }

  download() {
    const { model, state } = this.store;
    // Without the byte order mark, spreadsheets misread UTF-8.
    const text = `\uFEFFvertex\n${this.names().map(csvField).join("\n")}\n`;
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    link.download = `nucleus-${model.id[state.selected]}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  draw() {
    const { selected, vertex } = this.store.state;
    if (selected !== this.shown) {
      this.drawFacts(selected);
      this.drawMembers(selected);
    }
    if (selected !== this.shown || vertex !== this.sought) this.drawPicture(selected);
    for (const chip of this.chips) chip.ariaPressed = String(chip.textContent === vertex);
    [this.shown, this.sought] = [selected, vertex];
  }

  /** @param {number} n */
  drawFacts(n) {
    const { model } = this.store;
    const { r, clique, cliques, vertices, left, edges } = model.data;
    const facts = [["k", model.k(n)], ["vertices", number(vertices[n])], ["edges", number(edges[n])]];
    if (left) facts.splice(2, 0, ["left", number(left[n])], ["right", number(vertices[n] - left[n])]);
    if (r > 2) facts.push([clique[1], number(cliques[n])]);
    facts.push(["density", percent(model.density[n])]);
    const others = r === 2 ? edges[n] - cliques[n] : 0;
    byId("own-edges", HTMLElement).textContent = others
      ? `${number(cliques[n])} of the edges form the nucleus; ${count(others, "more joins", "more join")} its vertices.`
      : "";
    const heading = byId("detail-heading", HTMLElement);
    heading.replaceChildren(model.title(n));
    if (n === model.byK[0]) heading.append(element("span", "muted", " · the highest k"));
    byId("facts", HTMLElement).replaceChildren(...facts.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value))));
  }

  /** @param {number} n */
  drawPicture(n) {
    const { model } = this.store;
    const { picture, caption } = model.hasEdges(n)
      ? drawEdges(this.store, n)
      : { picture: "", caption: model.hasMembers(n) ? `Too large to draw. Nuclei of up to ${model.data.maxDrawn} vertices have a drawing.` : "" };
    byId("drawing", HTMLElement).replaceChildren(picture);
    byId("caption", HTMLElement).textContent = caption;
  }

  /** @param {number} n */
  drawMembers(n) {
    const { store } = this;
    const { model } = store;
    const size = model.data.vertices[n];
    this.chips = model.members(n, MEMBERS_SHOWN).map((v) => {
      const name = model.data.names[v];
      const chip = button("name", name, () => store.update({ vertex: name === store.state.vertex ? null : name }));
      chip.title = name;
      return chip;
    });
    const list = byId("members", HTMLElement);
    list.replaceChildren(...this.chips);
    list.scrollTop = 0;
    rove(list);
    this.copyButton.disabled = this.downloadButton.disabled = !model.hasMembers(n);
    if (!model.hasMembers(n)) this.note.textContent = "Its members were left out to keep this page small.";
    else if (size > MEMBERS_SHOWN) this.note.textContent = `The ${MEMBERS_SHOWN} best connected. Copy and Download give all ${number(size)}.`;
    else this.note.textContent = "The best connected first. Click one to mark its nuclei.";
  }
}
