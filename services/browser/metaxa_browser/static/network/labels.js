// Places the nodes' labels so that none overlap. Each takes the first free place around its node,
// in order of importance, or is left out until zooming makes room.

import { signed } from "./marks.js";
import { textWidth } from "./pens.js";

const CELL = 4;
const SPECK = 2.2; // a node no larger may be written over
const LONGEST = 32;
const PIXELS_PER_LABEL = 8500;
const CROWD = 600;
const TRIES_PER_LABEL = 4;
const [NODE, TEXT] = [1, 2];

/** Which parts of the stage are taken, and by what. */
class Room {
  constructor(width, height) {
    Object.assign(this, { width, height, columns: Math.ceil(width / CELL) + 1 });
    this.cells = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
  }

  take({ x, y, width, height }, by) {
    const [first, last] = [Math.max(x, 0), Math.min(x + width, this.width)].map((at) =>
      Math.floor(at / CELL),
    );
    const bottom = Math.min(y + height, this.height) / CELL;
    for (let row = Math.floor(Math.max(y, 0) / CELL); row <= bottom && first <= last; row++) {
      this.cells.fill(by, row * this.columns + first, row * this.columns + last + 1);
    }
  }

  /** How many cells of nodes a box would hide. It may not touch text or the stage's edge at all. */
  cost({ x, y, width, height }) {
    if (x < 0 || y < 0 || x + width > this.width || y + height > this.height) return Infinity;
    let hidden = 0;
    for (let row = Math.floor(y / CELL); row <= (y + height) / CELL; row++) {
      for (let column = Math.floor(x / CELL); column <= (x + width) / CELL; column++) {
        const taken = this.cells[row * this.columns + column];
        if (taken === TEXT) return Infinity;
        hidden += taken;
      }
    }
    return hidden;
  }
}

/** `nodes` come with the most important first, and `reserved` are boxes to keep clear of. */
export function placeLabels(nodes, { width, height }, options) {
  const { field, stressed, namesakes, reserved, isMap, aboveFirst } = options;
  const room = new Room(width, height);
  for (const { px, py, pr } of nodes) {
    if (pr > SPECK)
      room.take({ x: px - pr * 0.8, y: py - pr * 0.8, width: 1.6 * pr, height: 1.6 * pr }, NODE);
  }
  for (const box of reserved) room.take(box, TEXT);
  const pixels = PIXELS_PER_LABEL * (nodes.length > CROWD ? 2 : isMap ? 0.6 : 1);
  const most = Math.ceil((width * height) / pixels);
  const labels = [];
  for (const [rank, node] of nodes.slice(0, most * TRIES_PER_LABEL).entries()) {
    if (labels.length === most) break;
    const bold = stressed.includes(node);
    if (!bold && (field === "off" || (field === "label" && isNameless(node)))) continue;
    const text = textOf(node, field === "off" ? "label" : field);
    const isNamesake = namesakes.includes(node);
    const size = node.radius > 12.5 ? 15 : bold || node.radius > 8 ? 13 : 11;
    const style = { size, bold: bold || isNamesake };
    // The first few are worth hiding a small node for.
    const bearable = style.bold || rank < most / 12 ? Number.MAX_VALUE : rank < most / 4 ? 14 : 2;
    const box = cheapest(
      room,
      placesAround(node, textWidth(text, style) + 2, style.size, aboveFirst),
      bearable,
    );
    if (!box) continue;
    room.take(box, TEXT);
    labels.push({ ...box, ...style, text, node });
  }
  return labels;
}

export function shortened(text) {
  const letters = [...text];
  return letters.length > LONGEST
    ? `${letters
        .slice(0, LONGEST - 1)
        .join("")
        .trimEnd()}…`
    : text;
}

/** A work that is cited by an identifier alone has nothing worth reading. */
function isNameless(node) {
  return node.placeholder && node.type === "document" && !node.label.includes(" ") && !node.weighted;
}

function textOf(node, field) {
  const weights = Object.entries(node.weights).slice(0, 2);
  return [
    shortened(node[field]),
    ...weights.map(([name, weight]) => `${name} ${signed(weight)}`),
  ].join(" · ");
}

function placesAround({ px, py, pr, weighted }, width, height, aboveFirst) {
  const gap = pr + (weighted ? 8 : 4);
  const corners = [
    [px + gap, py - height / 2],
    [px - gap - width, py - height / 2],
    [px - width / 2, py - gap - height],
    [px - width / 2, py + gap],
    [px + gap * 0.6, py - gap * 0.7 - height],
    [px + gap * 0.6, py + gap * 0.7],
    [px - gap * 0.6 - width, py - gap * 0.7 - height],
    [px - gap * 0.6 - width, py + gap * 0.7],
  ];
  // The arcs of main paths run sideways, and would strike through a label there.
  if (aboveFirst) corners.push(...corners.splice(0, 2));
  return corners.map(([x, y]) => ({ x, y, width, height }));
}

function cheapest(room, boxes, bearable) {
  let best = null;
  for (const box of boxes) {
    const cost = room.cost(box);
    if (cost === 0) return box;
    if (cost <= bearable) [best, bearable] = [box, cost - 1];
  }
  return best;
}
