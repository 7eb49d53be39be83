// Arranges and draws the legend. It is part of the picture, so that a saved picture explains
// itself.

import { shortened } from "./labels.js";
import { COMMUNITY_COLOURS, LOOKS, traceArrow, traceNode, YEAR_COLOURS, yearRange } from "./marks.js";
import { textWidth } from "./pens.js";

const TEXT = { size: 11.5 };
const [LINE, PADDING, GAP, MOST_RELATIONS] = [18, 12, 14, 10];
const SIZES = { degree: "links", pagerank: "PageRank", citations: "citations", weight: "meaning" };
const SCALE_STEP = 12;

/** Return what the legend explains: a map's caption or else the marks, and then the colours. */
export function legendEntries({ nodes, links, meaningLinks, map, caption, namesakes, look }, colour) {
  const entries = new Map();
  const add = (text, mark) => entries.has(text) || entries.set(text, { text, ...mark });
  const neutral = (type) => (colour === "type" ? LOOKS.types[type].colour : "muted");
  if (map) {
    const size = look.size === "count" ? map.counted : SIZES[look.size];
    const parts = [...caption.split(" · "), ...(size ? [`size: ${size}`] : [])];
    parts.forEach((part, place) => add(part, { plain: true, bold: place === 0 }));
  }
  for (const [type, { shape }] of map ? [] : Object.entries(LOOKS.types)) {
    const own = nodes.filter((node) => node.type === type);
    if (own.some((node) => !node.placeholder)) add(type, { shape, colour: neutral(type) });
    if (own.some((node) => node.placeholder))
      add("only cited", { shape, colour: neutral(type), hollow: true });
  }
  const kinds = new Map((map ? [] : links).map((link) => [link.relation, link]));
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
  const communities = namesakes.map((node, place) => ({
    text: shortened(node.label),
    swatch: true,
    colour: node.colour,
    opensLine: place === 0,
  }));
  return [...entries.values(), ...communities, ...(colour === "year" ? yearEntries(nodes) : [])];
}

/** Return the largest member of each community that has a colour. `nodes` has the largest first. */
export function namesakesOf(nodes) {
  const namesakes = [];
  for (const node of nodes.toSorted((a, b) => a.hollow - b.hollow)) {
    if (node.community < COMMUNITY_COLOURS && node.degree) namesakes[node.community] ??= node;
  }
  return namesakes.filter(Boolean);
}

function yearEntries(nodes) {
  const years = yearRange(nodes);
  if (!years) return [];
  const title = nodes.every((node) => node.type === "document") ? "year" : "mean year";
  const beyond = (test, words) => (nodes.some((n) => n.mean_year && test(n.mean_year)) ? words : "");
  const first = `${title}: ${years[0]}${beyond((year) => year < years[0], " or earlier")}`;
  const last = `${years[1]}${beyond((year) => year > years[1], " or later")}`;
  const undated = { text: "no year", shape: "circle", colour: "community-other" };
  return [
    { text: first, plain: true, opensLine: true },
    { text: last, scale: true },
    ...(nodes.some((node) => !node.mean_year) ? [undated] : []),
  ];
}

/** Flow the entries along the stage's foot. A narrow stage has no room to name communities. */
export function arrangeLegend(entries, { width, height }) {
  let [x, line] = [PADDING, 0];
  const items = entries
    .filter((entry) => width > 600 || !entry.swatch)
    .map((entry) => {
      const scaleWidth = YEAR_COLOURS * SCALE_STEP + GAP;
      const markWidth = entry.plain ? 0 : entry.scale ? scaleWidth : entry.line ? 24 : 15;
      const length = markWidth + textWidth(entry.text, { ...TEXT, bold: entry.bold });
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
    } else if (item.scale) {
      for (let step = 0; step < YEAR_COLOURS; step++) {
        const cell = { x: x + step * SCALE_STEP, y: y - 4, width: SCALE_STEP, height: 8 };
        pen.shape({ fill: palette[`year-${step}`] }, (path) => traceBox(path, cell));
      }
    } else if (item.shape) {
      pen.shape(item.hollow ? { stroke: colour, width } : { fill: colour }, (path) =>
        traceNode(path, item.shape, x + 5, y, 4.6),
      );
    }
    pen.text(item.text, x + item.markWidth, y + 4, {
      ...TEXT,
      bold: item.bold,
      colour: item.bold ? palette.ink : palette.muted,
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
