// Arranges and draws the legend. It is part of the picture, so that a saved picture explains
// itself.

import { shortened } from "./labels.js";
import { COMMUNITY_COLOURS, LOOKS, traceArrow, traceNode } from "./marks.js";
import { textWidth } from "./pens.js";

const TEXT = { size: 11.5 };
const [LINE, PADDING, GAP, MOST_RELATIONS] = [18, 12, 14, 10];

/** What the picture holds. Communities are named after their largest member. */
export function legendEntries({ nodes, links, meaningLinks }, colour) {
  const entries = new Map();
  const add = (text, mark) => entries.has(text) || entries.set(text, { text, ...mark });
  const neutral = (type) => (colour === "type" ? LOOKS.types[type].colour : "muted");
  for (const type of Object.keys(LOOKS.types)) {
    const own = nodes.filter((node) => node.type === type);
    if (own.some((node) => !node.placeholder)) add(type, { type, colour: neutral(type) });
    if (own.some((node) => node.placeholder))
      add("only cited", { type, colour: neutral(type), hollow: true });
  }
  const kinds = new Map(links.map((link) => [link.relation, link]));
  for (const [name, link] of [...kinds].slice(0, MOST_RELATIONS)) {
    add(name.replaceAll("_", " "), {
      line: true,
      arrow: link.directed,
      colour: colour === "type" ? link.style.colour : "link",
    });
  }
  const weights = [
    ...meaningLinks.map((link) => link.weight),
    ...nodes.flatMap((node) => Object.values(node.weights)),
  ];
  if (weights.some((weight) => weight >= 0))
    add("positive meaning", { line: true, width: 2, colour: "good" });
  if (weights.some((weight) => weight < 0))
    add("negative meaning", { line: true, width: 2, dash: [5, 3], colour: "bad" });
  return [...entries.values(), ...(colour === "community" ? communityEntries(nodes) : [])];
}

function communityEntries(nodes) {
  const leaders = [];
  for (const node of nodes.toSorted((a, b) => a.placeholder - b.placeholder)) {
    if (node.community < COMMUNITY_COLOURS && node.degree && !leaders[node.community])
      leaders[node.community] = node;
  }
  const entries = leaders
    .filter(Boolean)
    .map((node) => ({ text: shortened(node.label), swatch: true, colour: node.colour }));
  return entries.map((entry, place) => ({ ...entry, opensLine: place === 0 }));
}

/** Flow the entries along the stage's foot. A narrow stage has no room to name communities. */
export function arrangeLegend(entries, { width, height }) {
  let [x, line] = [PADDING, 0];
  const items = entries
    .filter((entry) => width > 600 || !entry.swatch)
    .map((entry) => {
      const markWidth = entry.line ? 24 : 15;
      const length = markWidth + textWidth(entry.text, TEXT);
      if (x > PADDING && (entry.opensLine || x + length > width - PADDING))
        [x, line] = [PADDING, line + 1];
      x += length + GAP;
      return { ...entry, x: x - length - GAP, row: line, markWidth };
    });
  const tall = items.length ? (line + 1) * LINE + PADDING : 0;
  return { items, box: { x: 0, y: height - tall, width, height: tall } };
}

export function paintLegend(pen, { items, box }, palette) {
  pen.shape({ fill: palette.surface, opacity: 0.88 }, (path) => traceBox(path, box));
  for (const item of items) {
    const { x, width = 1.2, dash } = item;
    const [y, colour] = [box.y + PADDING / 2 + (item.row + 0.5) * LINE, palette[item.colour]];
    if (item.line) {
      pen.shape({ stroke: colour, width, dash }, (path) => {
        path.moveTo(x, y);
        path.lineTo(x + 17, y);
      });
      if (item.arrow) pen.shape({ fill: colour }, (path) => traceArrow(path, x + 20, y, 1, 0, 7));
    } else if (item.swatch) {
      pen.shape({ fill: colour }, (path) =>
        traceBox(path, { x, y: y - 2.5, width: 11, height: 5 }),
      );
    } else {
      pen.shape(item.hollow ? { stroke: colour, width } : { fill: colour }, (path) =>
        traceNode(path, item.type, x + 5, y, 4.6),
      );
    }
    pen.text(item.text, x + item.markWidth, y + 4, {
      ...TEXT,
      colour: palette.muted,
      halo: palette.surface,
    });
  }
}

export function traceBox(path, { x, y, width, height }) {
  path.moveTo(x, y);
  path.lineTo(x + width, y);
  path.lineTo(x + width, y + height);
  path.lineTo(x, y + height);
  path.closePath();
}
