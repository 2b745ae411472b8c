// Small helpers for elements, numbers and colours. Text enters the page only as
// text nodes.
/* exported byId, element, button, number, count, decimal, percent, nameList, palette, tooltip, rove */
"use strict";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {string} text
 * @param {() => void} action
 */
function button(className, text, action) {
  const made = element("button", className, text);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

const number = new Intl.NumberFormat("en").format;

/**
 * Writes a k, which may have decimals and more digits than a number holds.
 * @param {string} k
 */
function decimal(k) {
  return k.replace(/^\d+/, (whole) => number(BigInt(whole)));
}

/**
 * @param {number} n
 * @param {string} one
 * @param {string} many
 */
function count(n, one, many) {
  return `${number(n)} ${n === 1 ? one : many}`;
}

/**
 * Writes a density, as 100% only if it is exactly that.
 * @param {number} density
 */
function percent(density) {
  if (density === 1) return "100%";
  if (density >= 0.1) return `${Math.min(Math.round(100 * density), 99)}%`;
  return `${Number((100 * density).toPrecision(2))}%`;
}

/**
 * Lists names, each isolated so that right-to-left text cannot reorder the others.
 * @param {string[]} names
 */
function nameList(names) {
  return names.flatMap((name, i) => [i ? ", " : "", element("bdi", "", name)]);
}

/** Reads the colours of the present theme from the style sheet. */
function palette() {
  const style = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const colour = (name) => style.getPropertyValue(`--${name}`).trim();
  const stops = colour("ramp").split(",").map((stop) => [1, 3, 5].map((at) => parseInt(stop.trim().slice(at, at + 2), 16)));
  const shades = Array.from({ length: 101 }, (_, step) => {
    const at = (step / 100) * (stops.length - 1);
    const i = Math.min(Math.floor(at), stops.length - 2);
    const [r, g, b] = stops[i].map((from, channel) => Math.round(from + (at - i) * (stops[i + 1][channel] - from)));
    return { fill: `rgb(${r} ${g} ${b})`, ink: 0.3 * r + 0.59 * g + 0.11 * b < 112 ? "#fff" : "#0b1016" };
  });
  return { colour, shade: (/** @type {number} */ density) => shades[Math.round(100 * density)] };
}

const tooltip = {
  box: byId("tooltip", HTMLElement),

  /**
   * @param {PointerEvent} event
   * @param {(Node | string)[][]} lines
   */
  show(event, lines) {
    if (event.pointerType === "touch") return;
    const { box } = this;
    const gap = 14;
    box.replaceChildren(...lines.map((line) => element("div", "", ...line)));
    box.hidden = false;
    const below = event.clientY + gap + box.offsetHeight < innerHeight;
    box.style.left = `${Math.max(0, Math.min(event.clientX + gap, innerWidth - box.offsetWidth - 2 * gap))}px`;
    box.style.top = `${event.clientY + (below ? gap : -gap - box.offsetHeight)}px`;
  },

  hide() {
    this.box.hidden = true;
  },
};

/**
 * Makes the buttons in a container one stop for Tab, with arrow keys between them.
 * Call it again whenever they are replaced.
 * @param {HTMLElement} container
 */
function rove(container) {
  const buttons = [...container.querySelectorAll("button")];
  buttons.forEach((each, i) => (each.tabIndex = i ? -1 : 0));
  container.onkeydown = (event) => {
    const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    const at = buttons.findIndex((each) => each === event.target);
    if (!step || event.altKey || !buttons[at + step]) return;
    event.preventDefault();
    buttons.forEach((each, i) => (each.tabIndex = i === at + step ? 0 : -1));
    buttons[at + step].focus();
  };
}
