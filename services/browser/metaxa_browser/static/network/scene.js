// The scene holds the state of the network view, and runs the loop that redraws the canvas.

import { Camera } from "./camera.js";
import { Layout } from "./layout.js";
import { arrangeLegend, legendEntries, namesakesOf } from "./legend.js";
import { colourAll, LOOKS, readPalette, sizeNodes } from "./marks.js";
import { paint } from "./paint.js";
import { CanvasPen, SvgPen } from "./pens.js";

const LAYOUT_MILLISECONDS = 5;
const HEAD_START_MILLISECONDS = 250;
const STEPS_PER_FRAME = 3;
const STIR_MILLISECONDS = 150;
const PNG_DENSITY = 3;
/** The length in the layout of one unit of a map's places. */
const MAP_UNIT = 20;

// Every field is declared with a value of its kind, which keeps the layout's loops fast.
class Node {
  x = NaN;
  y = NaN;
  vx = 0.1;
  vy = 0.1;
  mass = 0.1;
  pinned = false;
  /** Its place and radius on the stage. */
  px = NaN;
  py = NaN;
  pr = NaN;
  radius = NaN;
  colour = "";

  /** In a map, all are filled circles, since all are of one kind. */
  update({ x, y, ...facts }, inMap) {
    if (x !== null && !this.pinned) [this.x, this.y] = [x * MAP_UNIT, y * MAP_UNIT];
    return Object.assign(this, facts, {
      shape: inMap ? "circle" : LOOKS.types[facts.type].shape,
      hollow: facts.placeholder && !inMap,
      neighbours: new Set(),
      weighted: Object.keys(facts.weights).length > 0,
    });
  }
}

export class Scene {
  /** The largest first. */
  nodes = [];
  links = [];
  meaningLinks = [];
  legend = [];
  /** What the server says of a map, or null for a plain network. */
  map = null;
  caption = "";
  /** The nodes after which the coloured communities are named. */
  namesakes = [];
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
  #stirredUntil = 0;

  constructor(canvas) {
    this.#canvas = canvas;
    const recolour = () => {
      this.#palette = readPalette(canvas.parentElement);
      this.redraw();
    };
    document.addEventListener("themechange", recolour);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolour);
    addEventListener("beforeprint", () =>
      this.#paintForPaper(new CanvasPen(canvas, this.camera.width, this.camera.height, PNG_DENSITY)),
    );
    addEventListener("afterprint", () => this.redraw());
    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#resize();
    recolour();
  }

  /** Take the server's picture. What was there before stays in place, unless all is laid out `afresh`. */
  show(picture, afresh, caption) {
    Object.assign(this, { map: picture.map, caption });
    const old = new Map(afresh ? [] : this.nodes.map((node) => [node.id, node]));
    const nodes = picture.nodes.map((node) =>
      (old.get(node.id) ?? new Node()).update(node, Boolean(picture.map)),
    );
    const turns = new Map();
    const join = (link, number, meaning) => {
      const [source, target, pair] = [
        nodes[link.source],
        nodes[link.target],
        `${link.source} ${link.target}`,
      ];
      source.neighbours.add(target);
      target.neighbours.add(source);
      if (meaning) turns.set(pair, (turns.get(pair) ?? -1) + 1);
      const { relation, weight, directed } = link;
      return {
        source,
        target,
        relation,
        weight,
        directed,
        number,
        meaning,
        turn: turns.get(pair) ?? 0,
        style: null,
      };
    };
    this.links = picture.links.map((link, number) => join(link, number, false));
    this.meaningLinks = picture.meaning_links.map((link, number) => join(link, number, true));
    this.nodes = nodes;
    this.chosen = nodes.find((node) => node.id === this.chosen?.id) ?? null;
    this.hovered = this.linkingFrom = null;
    this.layout.fixed = picture.nodes.some((node) => node.x !== null);
    this.layout.set([...nodes], [...this.links, ...this.meaningLinks]);
    if (afresh) this.camera.follows = true;
    if (afresh || matchMedia("(prefers-reduced-motion)").matches)
      this.#settle(HEAD_START_MILLISECONDS, Infinity);
    this.restyle({});
  }

  restyle(changes) {
    Object.assign(this.look, changes);
    sizeNodes(this, this.look.size);
    this.nodes.sort((a, b) => b.radius - a.radius || b.degree - a.degree);
    colourAll(this, this.look.colour);
    this.namesakes = this.look.colour === "community" ? namesakesOf(this.nodes) : [];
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
    this.#paintForPaper(pen);
    return pen.toBlob();
  }

  toPng() {
    const canvas = document.createElement("canvas");
    this.#paintForPaper(new CanvasPen(canvas, this.camera.width, this.camera.height, PNG_DENSITY));
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  /** Paint dark on white, whatever the theme, and without room for the controls. */
  #paintForPaper(pen) {
    const palette = { ...readPalette(this.#canvas.parentElement, "light"), surface: "#ffffff" };
    paint(pen, { ...this, covered: [], hovered: null }, palette, { focus: this.chosen });
  }

  #frame() {
    const { camera } = this;
    if (this.#stirred) this.#stirredUntil = performance.now() + STIR_MILLISECONDS;
    const moving = this.layout.moving || performance.now() < this.#stirredUntil;
    this.#waiting = this.#stirred = false;
    this.#settle(LAYOUT_MILLISECONDS, STEPS_PER_FRAME);
    if (camera.follows) camera.fit(this.nodes, arrangeLegend(this.legend, camera).box.height);
    const pen = new CanvasPen(
      this.#canvas,
      camera.width,
      camera.height,
      Math.min(devicePixelRatio, 2),
    );
    const focus = this.linkingFrom ? null : this.chosen;
    paint(pen, this, this.#palette, { focus, moving });
    if (moving) this.redraw();
    else this.#canvas.dataset.state = "still";
  }

  #settle(milliseconds, steps) {
    const deadline = performance.now() + milliseconds;
    while (this.layout.moving && steps-- > 0 && performance.now() < deadline) this.layout.step();
  }

  #resize() {
    if (matchMedia("print").matches) return;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    Object.assign(this.camera, { width, height });
    this.layout.aspect = width / height;
    this.redraw();
  }
}
