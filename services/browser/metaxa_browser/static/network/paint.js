// Draws a scene with a pen. Everything is in the stage's pixels, so lines and text keep their
// size at any zoom.

import { placeLabels } from "./labels.js";
import { arrangeLegend, paintLegend, traceBox } from "./legend.js";
import { linkColour, nodeColour, signed, totalWeight, traceArrow, traceNode } from "./marks.js";
import { textWidth } from "./pens.js";

const FADED = 0.25;
const ARROWS_IN_MOTION = 1200;
const SMALL_TEXT = { size: 11 };

/** While a large picture moves, `hurried` leaves out what costs most and is noticed least. */
export function paint(pen, scene, palette, { focus = null, hurried = false } = {}) {
  const { camera, look } = scene;
  const seen = project(scene.nodes, camera);
  const isLit = (node) => !focus || node === focus || focus.neighbours.has(node);
  const touches = (link) => !focus || link.source === focus || link.target === focus;
  pen.shape({ fill: palette.surface }, (path) => traceBox(path, { x: 0, y: 0, width: camera.width, height: camera.height }));

  const links = scene.links.filter((link) => crosses(link, camera));
  const strength = Math.min(0.6, Math.max(0.16, 16 / Math.sqrt(links.length)));
  const style = { palette, by: look.colour, arrows: !hurried || links.length < ARROWS_IN_MOTION };
  if (focus) paintLinks(pen, links.filter((link) => !touches(link)), { ...style, opacity: strength * 0.3 });
  paintNodes(pen, seen.filter((node) => !isLit(node)), { ...style, opacity: FADED, hurried });
  paintLinks(pen, links.filter(touches), { ...style, opacity: focus ? 0.9 : strength });
  const captions = paintMeaningLinks(pen, scene.meaningLinks.filter((link) => crosses(link, camera)), palette);
  const lit = seen.filter(isLit);
  paintNodes(pen, lit, { ...style, opacity: 1, hurried });
  paintRings(pen, seen, scene, palette);

  const legend = arrangeLegend(scene.legend, camera);
  const stressed = [scene.hovered, scene.chosen].filter((node) => seen.includes(node));
  const shown = look.labels === "off" ? [] : apart(captions);
  const ranked = [...new Set([...stressed, ...lit.filter((node) => Object.keys(node.weights).length), ...lit])];
  const labels = placeLabels(ranked, camera, { field: look.labels, stressed, reserved: [legend.box, ...scene.covered, ...shown] });
  for (const label of [...shown, ...labels]) {
    const colour = palette[label.colour ?? (label.node.placeholder && !label.bold ? "muted" : "ink")];
    pen.text(label.text, label.x + 1, label.y + label.size * 0.85, { ...label, colour, halo: palette.surface });
  }
  paintLegend(pen, legend, palette);
}

/** Note each node's place and radius on the stage, and give those in sight. */
function project(nodes, { scale, left, top, width, height }) {
  const growth = Math.min(scale ** 0.6, 1.7);
  for (const node of nodes) {
    node.px = node.x * scale + left;
    node.py = node.y * scale + top;
    node.pr = Math.max(node.radius * growth, 1.6);
  }
  return nodes.filter(({ px, py, pr }) => px > -pr && py > -pr && px < width + pr && py < height + pr);
}

function crosses({ source: a, target: b }, { width, height }) {
  return !((a.px < 0 && b.px < 0) || (a.py < 0 && b.py < 0) || (a.px > width && b.px > width) || (a.py > height && b.py > height));
}

function paintLinks(pen, links, { palette, by, opacity, arrows }) {
  const widthOf = (link) => Math.min(Math.round(Math.log2(link.weight) * 2) * 0.5 + 0.9, 5);
  for (const group of Map.groupBy(links, (link) => linkColour(link, by) + widthOf(link)).values()) {
    const colour = palette[linkColour(group[0], by)];
    inBatches(group, (batch) =>
      pen.shape({ stroke: colour, width: widthOf(group[0]), opacity }, (path) => {
        for (const { source, target } of batch) {
          path.moveTo(source.px, source.py);
          path.lineTo(target.px, target.py);
        }
      }),
    );
    if (!arrows) continue;
    inBatches(group.filter((link) => link.directed), (batch) =>
      pen.shape({ fill: colour, opacity: Math.min(1, opacity * 1.5) }, (path) => {
        for (const { source, target } of batch) traceHead(path, source.px, source.py, target, Math.min(3 + target.pr * 0.55, 7));
      }),
    );
  }
}

// One huge path is far slower to rasterize than many small ones.
function inBatches(items, draw) {
  for (let start = 0; start < items.length; start += 16) draw(items.slice(start, start + 16));
}

function traceHead(path, fromX, fromY, target, size) {
  const [dx, dy] = [target.px - fromX, target.py - fromY];
  const length = Math.hypot(dx, dy);
  if (length < target.pr + size + 2) return;
  // A square's edge is further away at its corners.
  const edge = target.type === "document" ? (0.88 * length) / Math.max(Math.abs(dx), Math.abs(dy)) : 1.05;
  const short = (target.pr * edge + 1) / length;
  traceArrow(path, target.px - dx * short, target.py - dy * short, dx / length, dy / length, size);
}

/** They are bowed, each of a pair's further than the last. Gives their captions. */
function paintMeaningLinks(pen, links, palette) {
  const heaviest = links.reduce((most, link) => Math.max(most, Math.abs(link.weight)), 0) || 1;
  return links.map(({ source, target, relation, weight, turn }) => {
    const [dx, dy] = [target.px - source.px, target.py - source.py];
    const bow = 0.16 + (34 * turn + 8) / (Math.hypot(dx, dy) || 1);
    const [x, y] = [source.px + dx / 2 + dy * bow, source.py + dy / 2 - dx * bow];
    const colour = weight < 0 ? "bad" : "good";
    const line = { stroke: palette[colour], width: 1.2 + (1.8 * Math.abs(weight)) / heaviest, dash: weight < 0 ? [5, 3] : [] };
    pen.shape(line, (path) => {
      path.moveTo(source.px, source.py);
      path.quadraticCurveTo(x, y, target.px, target.py);
    });
    pen.shape({ fill: palette[colour] }, (path) => traceHead(path, x, y, target, 11));
    const text = `${relation} ${signed(weight)}`;
    const width = textWidth(text, SMALL_TEXT) + 2;
    const [middleX, middleY] = [(source.px + dx / 2 + x) / 2, (source.py + dy / 2 + y) / 2];
    return { ...SMALL_TEXT, text, colour, x: middleX - width / 2, y: middleY - 6, width, height: 12 };
  });
}

function apart(boxes) {
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const kept = [];
  for (const box of boxes) if (kept.length < 60 && !kept.some((other) => overlap(box, other))) kept.push(box);
  return kept;
}

function paintNodes(pen, nodes, { palette, by, opacity, hurried }) {
  // The largest come first, so that they hide no small one.
  for (const node of nodes) {
    const colour = palette[nodeColour(node, by)];
    const solid = { fill: colour, stroke: hurried ? undefined : palette.surface, width: 0.8, opacity };
    const hollow = { fill: palette.surface, stroke: colour, width: node.pr < 3 ? 1 : 1.4, opacity };
    pen.shape(node.placeholder ? hollow : solid, (path) => traceNode(path, node.type, node.px, node.py, node.pr));
  }
}

function paintRings(pen, nodes, { chosen, linkingFrom, matches }, palette) {
  const ring = (node, gap, line) => pen.shape(line, (path) => traceNode(path, node.type, node.px, node.py, node.pr + gap));
  for (const node of nodes) {
    const weighted = Object.keys(node.weights).length > 0;
    if (weighted) {
      const negative = totalWeight(node) < 0;
      ring(node, 3, { stroke: palette[negative ? "bad" : "good"], width: 2, dash: negative ? [5, 3] : [] });
    }
    if (node === chosen || node === linkingFrom || matches.has(node)) ring(node, weighted ? 7 : 3.5, { stroke: palette.accent, width: 2 });
  }
}
