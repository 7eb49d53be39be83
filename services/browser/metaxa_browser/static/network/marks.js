// Gives the nodes and links of the network view their shapes, colours and sizes.

export const COMMUNITY_COLOURS = 18;
export const YEAR_COLOURS = 9;
/** The shape and colour of each type, and the colour of each relation, as the model declares. */
export const LOOKS = JSON.parse(document.getElementById("stage").dataset.start).looks;
const COLOURS = [
  ..."surface ink muted accent good bad link community-other".split(" "),
  ...Object.values(LOOKS.types).map((type) => type.colour),
  ...Object.values(LOOKS.relations),
  ...Array.from({ length: COMMUNITY_COLOURS }, (_, number) => `community-${number}`),
  ...Array.from({ length: YEAR_COLOURS }, (_, number) => `year-${number}`),
];
const CORNERS = {
  square: [
    [-0.88, -0.88],
    [0.88, -0.88],
    [0.88, 0.88],
    [-0.88, 0.88],
  ],
  diamond: [
    [0, -1.25],
    [1.25, 0],
    [0, 1.25],
    [-1.25, 0],
  ],
  triangle: [
    [0, -1.3],
    [1.2, 0.85],
    [-1.2, 0.85],
  ],
};

/** The stylesheet's colours in a colour scheme, by default that of the present theme. */
export function readPalette(stage, scheme = "") {
  const probe = stage.appendChild(document.createElement("span"));
  probe.style.colorScheme = scheme;
  const resolve = (name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  };
  const palette = Object.fromEntries(COLOURS.map(resolve));
  probe.remove();
  return palette;
}

export function traceNode(path, shape, x, y, radius) {
  const corners = CORNERS[shape];
  if (corners) {
    path.moveTo(x + corners[0][0] * radius, y + corners[0][1] * radius);
    for (let at = 1; at < corners.length; at++)
      path.lineTo(x + corners[at][0] * radius, y + corners[at][1] * radius);
  } else {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
  path.closePath();
}

/** With its tip at (x, y), pointing along the unit vector (dx, dy). */
export function traceArrow(path, x, y, dx, dy, size) {
  path.moveTo(x, y);
  path.lineTo(x - size * (dx + 0.38 * dy), y - size * (dy - 0.38 * dx));
  path.lineTo(x - size * (dx - 0.38 * dy), y - size * (dy + 0.38 * dx));
  path.closePath();
}

/** Colour the nodes and links. Links that look alike share one `style`. */
export function colourAll({ nodes, links, map }, by) {
  const styles = new Map();
  const years = yearRange(nodes);
  const heaviest = links.reduce((most, link) => Math.max(most, link.weight), 0);
  // A map's weights can be fractions or millions, so they are drawn in relation to the heaviest.
  const widthOf = (weight) =>
    map
      ? 0.5 + Math.round(14 * (weight / heaviest) ** 0.7) / 4
      : Math.min(0.9 + Math.round(2 * Math.log2(weight)) / 2, 5);
  for (const node of nodes) node.colour = nodeColour(node, by, years);
  for (const link of links) {
    const [colour, width] = [linkColour(link, by), widthOf(link.weight)];
    const key = `${colour} ${width}`;
    if (!styles.has(key)) styles.set(key, { colour, width });
    link.style = styles.get(key);
  }
}

/** Return the years at the ends of the colour scale. The oldest and newest twentieth lie beyond. */
export function yearRange(nodes) {
  const years = nodes.flatMap((node) => node.mean_year ?? []).sort((a, b) => a - b);
  if (years.length === 0) return null;
  const beyond = Math.floor(years.length / 20);
  const first = Math.floor(years[beyond]);
  return [first, Math.max(Math.ceil(years.at(-1 - beyond)), first + 1)];
}

function nodeColour(node, by, years) {
  if (by === "type") return LOOKS.types[node.type].colour;
  if (by === "year") {
    if (!node.mean_year) return "community-other";
    const share = Math.min(Math.max((node.mean_year - years[0]) / (years[1] - years[0]), 0), 1);
    return `year-${Math.round(share * (YEAR_COLOURS - 1))}`;
  }
  return `community-${node.degree && node.community < COMMUNITY_COLOURS ? node.community : "other"}`;
}

function linkColour(link, by) {
  if (by === "type") return link.directed ? (LOOKS.relations[link.relation] ?? "actor") : "link";
  const within = by === "community" && link.source.community === link.target.community;
  return within ? link.source.colour : "link";
}

export const totalWeight = (node) =>
  Object.values(node.weights).reduce((sum, weight) => sum + weight, 0);
export const signed = (weight) =>
  `${weight < 0 ? "−" : weight > 0 ? "+" : ""}${Number(Math.abs(weight).toPrecision(6))}`;

/** Give each node a radius whose square grows in step with the measure. */
export function sizeNodes({ nodes, map }, by) {
  const measure = (node) =>
    by === "weight"
      ? Math.abs(totalWeight(node))
      : (node[by] ?? (by === "count" ? node.citations : 0));
  const values = nodes.map(measure);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const largest =
    by === "pagerank" || by === "weight" ? 12 : Math.min(12, 4.5 + 1.8 * Math.sqrt(most));
  nodes.forEach((node, place) => {
    if (map && most > 0) {
      node.radius = Math.max(Math.min(14, largest * 1.25) * Math.sqrt(values[place] / most), 3);
      return;
    }
    const share = most > least ? (values[place] - least) / (most - least) : 0.12;
    node.radius = Math.sqrt(9 + (largest ** 2 - 9) * share);
  });
}
