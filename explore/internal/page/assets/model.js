// The tree of nuclei. A node is an index in preorder, so the subtree of n is the nodes
// from n to end[n] - 1, and its members are in one run of the vertices listed.
/* exported Model */
"use strict";

/**
 * What data.go writes. The arrays from skipped to listed have an entry for each node.
 * @typedef {object} Data
 * @property {number} r
 * @property {[string, string]} clique the word for an r-clique, and its plural
 * @property {string[]} levels the distinct k, which may pass 2^53 or have decimals, in increasing order
 * @property {boolean} pruned whether nuclei were left out
 * @property {number} named the lowest level whose nodes have their members
 * @property {number} maxDrawn the most vertices in a node that has its edges
 * @property {number[]} skipped how many IDs were left out just before the node's
 * @property {number[]} span how many nodes its subtree has
 * @property {number[]} level the place of its k in levels
 * @property {number[]} cliques
 * @property {number[]} vertices
 * @property {number[]} [left] how many of its vertices are on the left, if there are two sides
 * @property {number[]} edges
 * @property {number[]} listed how many vertices it adds to those of its children
 * @property {number[]} gaps those vertices, node by node, each as a step from the last
 * @property {string[]} names of the vertices, by falling degree
 * @property {Record<number, string>} matrices for each outermost node that has its
 *   edges, the lower triangle of its members' adjacency matrix, as bits in base64
 */

/** About how many vertices can be scanned in the time that sorting takes for each one. */
const SORT_COST = 200;
/** More names than a box or a row has room for. */
const PREVIEW_NAMES = 60;

class Model {
  /** @param {string} packed gzipped JSON in base64 */
  static async unpack(packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Model(await new Response(json).json());
  }

  /** @param {Data} data */
  constructor(data) {
    const length = data.span.length;
    this.data = data;
    this.length = length;
    this.id = new Int32Array(length);
    this.end = new Int32Array(length);
    this.parent = new Int32Array(length).fill(-1);
    this.density = new Float64Array(length);
    /** Node n lists the vertices listed[first[n]] to listed[first[n + 1] - 1]. */
    this.listed = Int32Array.from(data.gaps);
    this.first = new Int32Array(length + 1);
    for (let n = 0; n < length; n++) {
      this.id[n] = (n ? this.id[n - 1] + 1 : 0) + data.skipped[n];
      this.end[n] = n + data.span[n];
      for (let child = n + 1; child < this.end[n]; child += data.span[child]) this.parent[child] = n;
      const size = data.vertices[n];
      const pairs = data.left ? data.left[n] * (size - data.left[n]) : (size * (size - 1)) / 2;
      this.density[n] = pairs ? data.edges[n] / pairs : 0;
      this.first[n + 1] = this.first[n] + data.listed[n];
      for (let i = this.first[n] + 1; i < this.first[n + 1]; i++) this.listed[i] += this.listed[i - 1];
    }
    /** The first node with the highest k in each subtree. */
    this.peak = this.id.map((_, n) => n);
    for (let n = length - 1; n > 0; n--) {
      const parent = this.parent[n];
      if (data.level[this.peak[n]] >= data.level[this.peak[parent]]) this.peak[parent] = this.peak[n];
    }
    this.byK = this.ranked((a, b) => data.level[b] - data.level[a] || data.cliques[b] - data.cliques[a]);
    this.bySize = this.ranked((a, b) => data.cliques[b] - data.cliques[a]);
    /** @type {Map<number, string[]>} */
    this.previews = new Map();
  }

  /**
   * Returns all nodes but the root, in order.
   * @param {(a: number, b: number) => number} compare
   */
  ranked(compare) {
    return Array.from({ length: this.length - 1 }, (_, i) => i + 1).sort(compare);
  }

  /** @param {number} n */
  k(n) {
    return decimal(this.data.levels[this.data.level[n]]);
  }

  /** @param {number} n */
  title(n) {
    return n ? `Nucleus #${this.id[n]}` : "Whole graph";
  }

  /** @param {number} n */
  size(n) {
    return count(this.data.vertices[n], "vertex", "vertices");
  }

  /**
   * Returns the lines of a node's tooltip.
   * @param {number} n
   */
  describe(n) {
    return [
      [this.title(n)],
      [`k = ${this.k(n)} · ${this.size(n)} · density ${percent(this.density[n])}`],
      nameList(this.preview(n)),
    ];
  }

  /**
   * @param {number} outer
   * @param {number} inner
   */
  contains(outer, inner) {
    return outer <= inner && inner < this.end[outer];
  }

  /** @param {number} n */
  children(n) {
    const children = [];
    for (let child = n + 1; child < this.end[n]; child = this.end[child]) children.push(child);
    return children;
  }

  /** @param {number} n */
  hasMembers(n) {
    return this.data.level[n] >= this.data.named;
  }

  /** @param {number} n */
  hasEdges(n) {
    return this.hasMembers(n) && this.data.vertices[n] <= this.data.maxDrawn;
  }

  /**
   * Returns a node's members, some more than once. Those of each nucleus inside it are side by side.
   * @param {number} n
   */
  run(n) {
    return this.listed.subarray(this.first[n], this.hasMembers(n) ? this.first[this.end[n]] : 0);
  }

  /**
   * Returns a node's members by falling degree.
   * @param {number} n
   * @param {number} limit the most that are wanted
   */
  members(n, limit = Infinity) {
    const run = this.run(n);
    const all = this.data.names.length;
    if (run.length < all / SORT_COST) return [...new Set(run)].sort((u, v) => u - v).slice(0, limit);
    const isMember = new Uint8Array(all);
    for (let i = 0; i < run.length; i++) isMember[run[i]] = 1;
    const members = [];
    for (let v = 0; v < all && members.length < limit; v++) if (isMember[v]) members.push(v);
    return members;
  }

  /**
   * Returns the names of a node's first members.
   * @param {number} n
   */
  preview(n) {
    let names = this.previews.get(n);
    if (!names) {
      names = this.members(n, PREVIEW_NAMES).map((v) => this.data.names[v]);
      this.previews.set(n, names);
    }
    return names;
  }

  /**
   * Returns a test for an edge between two members of a node that has its edges.
   * @param {number} n
   * @returns {(u: number, v: number) => boolean}
   */
  adjacency(n) {
    while (!(n in this.data.matrices)) n = this.parent[n];
    const bits = atob(this.data.matrices[n]);
    const members = this.members(n);
    return (u, v) => {
      const i = members.indexOf(Math.max(u, v));
      const at = (i * (i - 1)) / 2 + members.indexOf(Math.min(u, v));
      return u !== v && (bits.charCodeAt(at >> 3) & (1 << (at & 7))) !== 0;
    };
  }

  /**
   * Returns a 1 for each node that holds a vertex of this name.
   * @param {string} name
   */
  holders(name) {
    const holds = new Uint8Array(this.length);
    for (let n = this.length - 1; n >= 0; n--) {
      for (let i = this.first[n]; !holds[n] && i < this.first[n + 1]; i++) {
        if (this.data.names[this.listed[i]] === name) holds[n] = 1;
      }
      if (n && holds[n]) holds[this.parent[n]] = 1;
    }
    return holds;
  }
}
