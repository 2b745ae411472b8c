// Where the tree's boxes go, from left to right.
//
// Drawn to scale, the nuclei that matter would be thinner than a pixel among thousands
// like them. So each box has a least width, and only some nuclei get one: those with the
// highest k, the largest, and their ancestors. A node's other children share one stub.
// Package figure does the same for a view that neither zooms nor filters.
/* exported layOut */
"use strict";

/** The least width of a nucleus, and of a stub, in pixels. */
const MIN_WIDTH = 16;
const STUB_WIDTH = 8;
/** The least width of a nucleus in a view that has room for it: enough for a name. */
const ROOMY_WIDTH = 110;
/** The share of the tree that least widths may claim. The rest shows size. */
const MAX_WIDENED = 0.75;
/** The share that stubs may claim, or those of a long chain would take all. */
const MAX_STUBS = 0.25;

/**
 * @typedef {object} Cell
 * @property {number} node for a stub, the parent
 * @property {number[] | null} hidden for a stub, the children that it stands for
 * @property {number} size
 * @property {number} need the least width
 * @property {number} x
 * @property {number} width
 * @property {Cell[]} children
 */

/**
 * @typedef {object} View
 * @property {number} top the node that fills the width
 * @property {number[] | null} only if set, the top's other children are left out
 * @property {number} pinned a node that must have a box
 * @property {Uint8Array} matching the nodes that may claim a box
 * @property {number[]} sizes of each node
 * @property {number} width in pixels
 */

/**
 * Returns the cells of a view, each before its children.
 * @param {Model} model
 * @param {View} view
 */
function layOut(model, view) {
  const branches = view.only ?? model.children(view.top);
  const inView = new Uint8Array(model.length);
  for (const branch of branches) inView.fill(1, branch, model.end[branch]);
  /** @param {number[]} order */
  const candidates = (order) => {
    const matching = order.filter((n) => inView[n] && view.matching[n]);
    return matching.length ? matching : order.filter((n) => inView[n]);
  };
  const byK = candidates(model.byK);
  // A large nucleus is followed down to its peak, so that each branch shows how deep it goes.
  const bySize = candidates(model.bySize).map((n) => (view.matching[model.peak[n]] ? model.peak[n] : n));
  const largest = model.bySize.filter((n) => inView[n]);
  const leaves = largest.filter((n) => model.peak[n] === n).length;
  const least = Math.max(MIN_WIDTH, Math.min(ROOMY_WIDTH, Math.floor((MAX_WIDENED * view.width) / leaves)));

  for (let tips = Math.floor(view.width / MIN_WIDTH); ; tips = Math.floor(tips * 0.9)) {
    const shown = new Set([view.top]);
    if (inView[view.pinned]) showBranches(model, shown, [view.pinned], 1);
    const third = Math.floor(tips / 3);
    const spare = showBranches(model, shown, bySize, third);
    const left = showBranches(model, shown, byK, tips - third + spare);
    showBranches(model, shown, largest, left); // those that do not match, for context
    const cells = nestCells(model, view, shown, least);
    if (cells[0].need <= MAX_WIDENED * view.width || tips <= 1) {
      cells[0].width = view.width;
      cells.forEach(spreadCell);
      return cells;
    }
  }
}

/**
 * Adds nodes in order, with their ancestors, until it has begun so many branches.
 * Returns how many of those it had no use for.
 * @param {Model} model
 * @param {Set<number>} shown
 * @param {number[]} order
 * @param {number} branches
 */
function showBranches(model, shown, order, branches) {
  const forks = new Set([...shown].map((n) => model.parent[n])); // nodes with a child shown
  for (let n of order) {
    if (branches <= 0) break;
    while (!shown.has(n)) {
      shown.add(n);
      n = model.parent[n];
      if (forks.has(n)) branches--;
      forks.add(n);
    }
  }
  return branches;
}

/**
 * Makes the cells for the nodes shown, and works out the width that each needs.
 * @param {Model} model
 * @param {View} view
 * @param {Set<number>} shown
 * @param {number} least the width of the narrowest nucleus
 */
function nestCells(model, view, shown, least) {
  /** @type {Map<number, Cell>} */
  const cellOf = new Map();
  /** @type {Cell[]} */
  const cells = [];
  for (const node of [...shown].sort((a, b) => b - a)) {
    const only = node === view.top ? view.only : null;
    const branches = only ?? model.children(node);
    const children = branches.filter((n) => shown.has(n)).flatMap((n) => cellOf.get(n) ?? []);
    const hidden = branches.filter((n) => !shown.has(n));
    if (hidden.length) {
      const size = hidden.reduce((sum, n) => sum + view.sizes[n], 0);
      const stub = { node, hidden, size, need: 0, x: 0, width: 0, children: [] };
      children.push(stub);
      cells.push(stub);
    }
    const size = only ? children.reduce((sum, child) => sum + child.size, 0) : view.sizes[node];
    const cell = { node, hidden: null, size, need: 0, x: 0, width: 0, children };
    cellOf.set(node, cell);
    cells.push(cell);
  }
  const stubWidth = Math.min(STUB_WIDTH, (MAX_STUBS * view.width) / (cells.length - shown.size));
  for (const cell of cells) {
    cell.need = cell.hidden ? stubWidth : Math.max(least, cell.children.reduce((sum, child) => sum + child.need, 0));
  }
  return cells.reverse();
}

/**
 * Shares a cell's width among its children. Those that are widened take their room first
 * from the part that is in no child, and then from their siblings.
 * @param {Cell} cell
 */
function spreadCell(cell) {
  let scale = cell.width / cell.size;
  for (let round = 0; round < cell.children.length; round++) {
    let [room, size] = [cell.width, 0];
    for (const child of cell.children) {
      if (child.size * scale <= child.need) room -= child.need;
      else size += child.size;
    }
    if (size === 0 || size * scale <= room) break;
    scale = room / size;
  }
  let { x } = cell;
  for (const child of cell.children) {
    child.x = x;
    child.width = Math.max(child.need, child.size * scale);
    x += child.width;
  }
}
