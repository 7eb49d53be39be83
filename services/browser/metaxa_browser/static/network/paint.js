// Draws the network (scene.js) on the canvas or into SVG (pens.js). All measures are in screen
// pixels, so lines and text keep their size at any zoom.

import { placeLabels } from "./labels.js";
import { arrangeLegend, paintLegend, traceBox } from "./legend.js";
import { signed, totalWeight, traceArrow, traceNode } from "./marks.js";
import { textWidth } from "./pens.js";

const FADED = 0.25;
const LINKS_IN_MOTION = 1500;
const CAPTION_PLACES = [0.5, 0.3, 0.7];
const TINY = 3;
const SMALL_TEXT = { size: 11 };

/** A `moving` picture of very many links shows a sample of them, so that it keeps up. */
export function paint(pen, scene, palette, { focus = null, moving = false } = {}) {
  const { camera, look } = scene;
  const seen = project(scene.nodes, camera);
  const isLit = (node) => !focus || node === focus || focus.neighbours.has(node);
  const touches = (link) => link.source === focus || link.target === focus;
  pen.shape({ fill: palette.surface }, (path) =>
    traceBox(path, { x: 0, y: 0, width: camera.width, height: camera.height }),
  );

  const links = scene.links.filter((link) => crosses(link, camera));
  const stride = moving ? Math.ceil(links.length / LINKS_IN_MOTION) : 1;
  const drawn = links.filter((link) => link.number % stride === 0 && !touches(link));
  const density = (scene.map ? 6.5 : 16) / Math.sqrt(drawn.length);
  const opacity = Math.min(0.6, Math.max(0.16, density)) * (focus ? 0.3 : 1);
  paintLinks(pen, drawn, palette, { opacity, arrows: stride === 1 });
  if (focus) {
    paintNodes(
      pen,
      seen.filter((node) => !isLit(node)),
      palette,
      FADED,
    );
    paintLinks(pen, links.filter(touches), palette, { opacity: 0.9, arrows: true });
  }
  const meant = scene.meaningLinks.filter((link) => crosses(link, camera));
  const captions = paintMeaningLinks(pen, meant, palette, (link) => !focus || touches(link));
  const lit = seen.filter(isLit);
  paintNodes(pen, lit, palette, 1);
  paintRings(pen, seen, scene, palette);

  const legend = arrangeLegend(scene.legend, camera);
  const stressed = [scene.hovered, scene.chosen].filter((node) => seen.includes(node));
  const shown = look.labels === "off" ? [] : apart(captions);
  const namesakes = scene.namesakes.filter((node) => lit.includes(node));
  const ranked = [...new Set([...stressed, ...namesakes, ...lit.filter((node) => node.weighted), ...lit])];
  const labels = placeLabels(ranked, camera, {
    field: look.labels,
    stressed,
    namesakes,
    isMap: Boolean(scene.map),
    aboveFirst: scene.map && scene.links[0]?.directed,
    reserved: [legend.box, ...scene.covered, ...shown],
  });
  for (const label of [...shown, ...labels]) {
    const colour =
      palette[label.colour ?? (label.node.hollow && !label.bold ? "muted" : "ink")];
    pen.text(label.text, label.x + 1, label.y + label.size * 0.85, {
      ...label,
      colour,
      halo: palette.surface,
    });
  }
  paintLegend(pen, legend, palette);
}

/** Note each node's place and radius on the stage, and give those in sight. */
function project(nodes, { scale, left, top, width, height }) {
  const growth = Math.min(scale ** 0.6, 1.7);
  for (const node of nodes) {
    node.px = node.x * scale + left;
    node.py = node.y * scale + top;
    node.pr = Math.max(node.radius * growth, 1.8);
  }
  return nodes.filter(
    ({ px, py, pr }) => px > -pr && py > -pr && px < width + pr && py < height + pr,
  );
}

function crosses({ source: a, target: b }, { width, height }) {
  return !(
    (a.px < 0 && b.px < 0) ||
    (a.py < 0 && b.py < 0) ||
    (a.px > width && b.px > width) ||
    (a.py > height && b.py > height)
  );
}

function paintLinks(pen, links, palette, { opacity, arrows }) {
  for (const [{ colour, width }, group] of Map.groupBy(links, (link) => link.style)) {
    inBatches(group, (batch) =>
      pen.shape({ stroke: palette[colour], width, opacity }, (path) => {
        for (const { source, target } of batch) {
          path.moveTo(source.px, source.py);
          path.lineTo(target.px, target.py);
        }
      }),
    );
    const size = (target) => Math.max(Math.min(2.5 + target.pr * 0.55, 6.5), 3 * width);
    inBatches(arrows ? group.filter((link) => link.directed) : [], (batch) =>
      pen.shape({ fill: palette[colour], opacity: Math.min(1, opacity * 1.5) }, (path) => {
        for (const { source, target } of batch)
          traceHead(path, source.px, source.py, target, size(target));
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
  const edge =
    target.shape === "square" ? (0.88 * length) / Math.max(Math.abs(dx), Math.abs(dy)) : 1.05;
  const short = (target.pr * edge + 1) / length;
  traceArrow(path, target.px - dx * short, target.py - dy * short, dx / length, dy / length, size);
}

/** They are bowed, each of a pair's further than the last. Gives the lit ones' captions. */
function paintMeaningLinks(pen, links, palette, isLit) {
  const heaviest = links.reduce((most, link) => Math.max(most, Math.abs(link.weight)), 0) || 1;
  return links.flatMap((link) => {
    const { source, target, relation, weight, turn } = link;
    const opacity = isLit(link) ? 1 : FADED;
    const [dx, dy] = [target.px - source.px, target.py - source.py];
    const bow = 0.16 + (34 * turn + 8) / (Math.hypot(dx, dy) || 1);
    const [x, y] = [source.px + dx / 2 + dy * bow, source.py + dy / 2 - dx * bow];
    const colour = weight < 0 ? "bad" : "good";
    const line = {
      stroke: palette[colour],
      width: 1.2 + (1.8 * Math.abs(weight)) / heaviest,
      dash: weight < 0 ? [5, 3] : [],
    };
    pen.shape({ ...line, opacity }, (path) => {
      path.moveTo(source.px, source.py);
      path.quadraticCurveTo(x, y, target.px, target.py);
    });
    pen.shape({ fill: palette[colour], opacity }, (path) => traceHead(path, x, y, target, 11));
    if (!isLit(link)) return [];
    const text = `${relation} ${signed(weight)}`;
    const width = textWidth(text, SMALL_TEXT) + 2;
    const share = CAPTION_PLACES[turn % CAPTION_PLACES.length];
    const along = (from, through, to) =>
      (1 - share) ** 2 * from + 2 * share * (1 - share) * through + share ** 2 * to;
    return {
      ...SMALL_TEXT,
      text,
      colour,
      x: along(source.px, x, target.px) - width / 2,
      y: along(source.py, y, target.py) - 6,
      width,
      height: 12,
    };
  });
}

function apart(boxes) {
  const overlap = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const kept = [];
  for (const box of boxes)
    if (kept.length < 60 && !kept.some((other) => overlap(box, other))) kept.push(box);
  return kept;
}

// The largest come first, so that they hide no small one.
function paintNodes(pen, nodes, palette, opacity) {
  for (const { shape, px, py, pr, colour, hollow } of nodes) {
    const style = hollow
      ? { fill: palette.surface, stroke: palette[colour], width: pr < TINY ? 1 : 1.4, opacity }
      : { fill: palette[colour], stroke: pr < TINY ? null : palette.surface, width: 0.8, opacity };
    pen.shape(style, (path) => traceNode(path, shape, px, py, pr));
  }
}

function paintRings(pen, nodes, { chosen, linkingFrom, matches }, palette) {
  const ring = (node, gap, line) =>
    pen.shape(line, (path) => traceNode(path, node.shape, node.px, node.py, node.pr + gap));
  for (const node of nodes) {
    if (node.weighted) {
      const negative = totalWeight(node) < 0;
      ring(node, 3, {
        stroke: palette[negative ? "bad" : "good"],
        width: 2,
        dash: negative ? [5, 3] : [],
      });
    }
    if (node === chosen || node === linkingFrom || matches.has(node))
      ring(node, node.weighted ? 7 : 3.5, { stroke: palette.accent, width: 2 });
  }
}
