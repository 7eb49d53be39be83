// The picture's state, and the loop that keeps the canvas showing it.

import { Camera } from "./camera.js";
import { Layout } from "./layout.js";
import { arrangeLegend, legendEntries } from "./legend.js";
import { readPalette, sizeNodes } from "./marks.js";
import { paint } from "./paint.js";
import { CanvasPen, SvgPen } from "./pens.js";

const LAYOUT_MILLISECONDS = 5;
const HEAD_START_MILLISECONDS = 250;
const STEPS_PER_FRAME = 3;
const LARGE = 800;
const PNG_DENSITY = 3;

export class Scene {
  /** The largest first. */
  nodes = [];
  links = [];
  meaningLinks = [];
  legend = [];
  look = { size: "degree", colour: "type", labels: "label" };
  chosen = null;
  hovered = null;
  linkingFrom = null;
  matches = new Set();
  /** Boxes of the stage that controls lie on. */
  covered = [];
  camera = new Camera();
  layout = new Layout();
  #canvas;
  #palette;
  #waiting = false;
  #stirred = false;

  constructor(canvas) {
    this.#canvas = canvas;
    const recolour = () => {
      this.#palette = readPalette(canvas.parentElement);
      this.redraw();
    };
    document.addEventListener("themechange", recolour);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolour);
    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#resize();
    recolour();
  }

  /** Take the server's picture. What was there before stays in place, unless all is laid out `afresh`. */
  show(picture, afresh) {
    const old = new Map(afresh ? [] : this.nodes.map((node) => [node.id, node]));
    const blank = { x: undefined, y: undefined, vx: 0, vy: 0, px: 0, py: 0, pr: 0, radius: 0, mass: 1, pinned: false };
    const nodes = picture.nodes.map((node) => Object.assign(old.get(node.id) ?? { ...blank }, node, { neighbours: new Set() }));
    const turns = new Map();
    const join = (link, meaning) => {
      const [source, target, pair] = [nodes[link.source], nodes[link.target], `${link.source} ${link.target}`];
      source.neighbours.add(target);
      target.neighbours.add(source);
      if (meaning) turns.set(pair, (turns.get(pair) ?? -1) + 1);
      return { ...link, source, target, meaning, turn: turns.get(pair) ?? 0 };
    };
    this.links = picture.links.map((link) => join(link, false));
    this.meaningLinks = picture.meaning_links.map((link) => join(link, true));
    this.nodes = nodes;
    this.chosen = nodes.find((node) => node.id === this.chosen?.id) ?? null;
    this.hovered = this.linkingFrom = null;
    this.layout.set([...nodes], [...this.links, ...this.meaningLinks]);
    if (afresh) this.camera.follows = true;
    if (afresh || matchMedia("(prefers-reduced-motion)").matches) this.#settle(HEAD_START_MILLISECONDS, Infinity);
    this.restyle({});
  }

  restyle(changes) {
    Object.assign(this.look, changes);
    sizeNodes(this.nodes, this.look.size);
    this.nodes.sort((a, b) => b.radius - a.radius || b.degree - a.degree);
    this.legend = legendEntries(this, this.look.colour);
    this.redraw();
  }

  nodeAt(x, y, tolerance) {
    let [found, nearest] = [null, tolerance];
    for (const node of this.nodes) {
      const distance = Math.hypot(node.px - x, node.py - y) - node.pr;
      if (distance < nearest) [found, nearest] = [node, distance];
    }
    return found;
  }

  fit() {
    this.camera.follows = true;
    this.redraw();
  }

  /** For a change that more of the same will follow, as in a drag. */
  stir() {
    this.#stirred = true;
    this.redraw();
  }

  redraw() {
    this.#canvas.dataset.state = "moving";
    if (!this.#waiting) requestAnimationFrame(() => this.#frame());
    this.#waiting = true;
  }

  toSvg() {
    const pen = new SvgPen(this.camera.width, this.camera.height);
    paint(pen, this, this.#palette, { focus: this.chosen });
    return pen.toBlob();
  }

  toPng() {
    const canvas = document.createElement("canvas");
    paint(new CanvasPen(canvas, this.camera.width, this.camera.height, PNG_DENSITY), this, this.#palette, { focus: this.chosen });
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  #frame() {
    const { camera } = this;
    const moving = this.layout.moving || this.#stirred;
    this.#waiting = this.#stirred = false;
    this.#settle(LAYOUT_MILLISECONDS, STEPS_PER_FRAME);
    if (camera.follows) camera.fit(this.nodes, arrangeLegend(this.legend, camera).box.height);
    const pen = new CanvasPen(this.#canvas, camera.width, camera.height, Math.min(devicePixelRatio, 2));
    const focus = this.linkingFrom ? null : this.chosen;
    paint(pen, this, this.#palette, { focus, hurried: moving && this.nodes.length > LARGE });
    if (moving) this.redraw();
    else this.#canvas.dataset.state = "still";
  }

  #settle(milliseconds, steps) {
    const deadline = performance.now() + milliseconds;
    while (this.layout.moving && steps-- > 0 && performance.now() < deadline) this.layout.step();
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    Object.assign(this.camera, { width, height });
    this.layout.aspect = width / height;
    this.redraw();
  }
}
