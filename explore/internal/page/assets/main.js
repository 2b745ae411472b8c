// Unpacks the data and starts the views.
"use strict";

async function start() {
  const packed = byId("data", HTMLTemplateElement);
  const store = new Store(await Model.unpack(packed.content.textContent ?? ""));
  const app = byId("app", HTMLElement);
  packed.remove();
  byId("loading", HTMLElement).remove();
  app.hidden = false;

  for (const View of [SearchView, DetailView, ListView, TreeView, ScatterView]) {
    const view = new View(store);
    store.listeners.push(() => view.draw());
  }
  store.notify();
  new ResizeObserver(() => store.notify()).observe(byId("tree", HTMLElement));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => store.notify());
}

start().catch((error) => {
  const notice = document.getElementById("loading");
  if (notice) notice.textContent = "This page cannot be unpacked. The file may be damaged, or the browser older than 2023.";
  throw error;
});
