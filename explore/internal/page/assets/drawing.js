// Drawings of the edges among a nucleus's members. A ring keeps every name legible; where
// its lines would merge into a disc, a matrix shows which edges are missing.
/* exported drawEdges */
"use strict";

/** The side of a drawing, in its own units. */
const SIDE = 360;
/** The most vertices and edges in a ring. */
const RING_VERTICES = 80;
const RING_EDGES = 400;

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} name
 * @param {number} length in characters
 */
function shorten(name, length) {
  const characters = [...name];
  return characters.length <= length ? name : `${characters.slice(0, length - 1).join("")}…`;
}

/**
 * Draws a node that has its edges.
 * @param {Store} store
 * @param {number} n
 */
function drawEdges(store, n) {
  const { model } = store;
  const members = [...new Set(model.run(n))];
  const adjacent = model.adjacency(n);
  const names = members.map((v) => model.data.names[v]);
  const rows = members.map((u) => members.map((v) => adjacent(u, v)));
  const isRing = members.length <= RING_VERTICES && model.data.edges[n] <= RING_EDGES;
  const picture = isRing ? drawRing(store, names, rows) : drawMatrix(names, rows);
  picture.role = "img";
  picture.ariaLabel = `The edges among its ${model.size(n)}`;
  picture.addEventListener("pointerleave", () => tooltip.hide());
  const caption = isRing
    ? "Point at a vertex to see its edges."
    : "Each vertex has a row and a column, and each edge fills the squares where they cross. Point at a square to see its pair.";
  return { picture, caption };
}

/**
 * @param {Store} store
 * @param {string[]} names
 * @param {boolean[][]} rows
 */
function drawRing(store, names, rows) {
  const font = names.length > 50 ? 8.5 : names.length > 24 ? 10 : 11.5;
  const length = Math.min(Math.max(...names.map((name) => name.length), 2), Math.floor(132 / font));
  const radius = SIDE / 2 - 10 - 0.6 * font * length;
  const angle = (/** @type {number} */ i) => (360 * (i + 0.5)) / names.length - 90;
  const points = names.map((_, i) => [Math.cos, Math.sin].map((f) => radius * f((angle(i) * Math.PI) / 180)));
  // In a crowded ring edges bow inwards, or those between neighbours would hide in the rim.
  const bow = names.length > 16 ? 0.6 : 1;
  /** @type {(from: number[], to: number[]) => string} */
  const line = (from, to) => `M${from}Q${from.map((at, axis) => (bow * (at + to[axis])) / 2)} ${to}`;
  const lines = rows.map((row, i) => row.map((edge, j) => (edge ? line(points[i], points[j]) : "")));

  const edges = lines.flatMap((row, i) => row.slice(0, i)).filter(Boolean);
  const picture = shape("svg", { viewBox: `${-SIDE / 2} ${-SIDE / 2} ${SIDE} ${SIDE}`, "font-size": font });
  picture.append(shape("path", { class: "edges", d: edges.join(""), "stroke-width": edges.length > 80 ? 0.6 : 1, opacity: 0.5 }));
  for (const [i, name] of names.entries()) {
    const isLeft = angle(i) > 90;
    const label = shape("text", {
      x: isLeft ? -radius - 8 : radius + 8,
      transform: `rotate(${isLeft ? angle(i) - 180 : angle(i)})`,
      "text-anchor": isLeft ? "end" : "start",
    }, shorten(name, length));
    const vertex = shape("g", { class: name === store.state.vertex ? "sought" : "" },
      shape("path", { class: "own", d: lines[i].join("") }),
      shape("circle", { cx: points[i][0], cy: points[i][1], r: font / 3 }),
      label);
    const degree = count(rows[i].filter(Boolean).length, "edge", "edges");
    vertex.addEventListener("pointermove", (event) => tooltip.show(event, [nameList([name]), [`${degree} here`]]));
    vertex.addEventListener("pointerleave", () => tooltip.hide());
    vertex.addEventListener("click", () => store.update({ vertex: name }));
    picture.append(vertex);
  }
  return picture;
}

/**
 * @param {string[]} names
 * @param {boolean[][]} rows
 */
function drawMatrix(names, rows) {
  const size = names.length;
  const side = size > 64 ? 1 : 0.88; // gaps under a pixel would shimmer
  const squares = rows.flatMap((row, i) => row.map((edge, j) => (edge ? `M${j} ${i}h${side}v${side}h${-side}z` : "")));
  const picture = shape("svg", { viewBox: `0 0 ${size} ${size}` },
    shape("rect", { class: "ground", width: size, height: size }),
    shape("path", { class: "cells", d: squares.join("") }));
  picture.addEventListener("pointermove", (event) => {
    const box = picture.getBoundingClientRect();
    const [i, j] = [event.clientY - box.top, event.clientX - box.left].map((at) => Math.max(0, Math.min(Math.floor((size * at) / box.width), size - 1)));
    tooltip.show(event, i === j ? [nameList([names[i]])] : [nameList([names[i], names[j]]), [rows[i][j] ? "An edge" : "No edge"]]);
  });
  return picture;
}
