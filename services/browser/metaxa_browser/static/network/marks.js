// Gives the nodes and links of the network view their shapes, colours and sizes.

export const COMMUNITY_COLOURS = 10;
/** The shape and colour of each type, and the colour of each relation, as the model declares. */
export const LOOKS = JSON.parse(document.getElementById("stage").dataset.start).looks;
const COLOURS = [
  ..."surface ink muted accent good bad link community-other".split(" "),
  ...Object.values(LOOKS.types).map((type) => type.colour),
  ...Object.values(LOOKS.relations),
  ...Array.from({ length: COMMUNITY_COLOURS }, (_, number) => `community-${number}`),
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

/** The stylesheet's colours as the present theme resolves them. */
export function readPalette(stage) {
  const probe = stage.appendChild(document.createElement("span"));
  const resolve = (name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  };
  const palette = Object.fromEntries(COLOURS.map(resolve));
  probe.remove();
  return palette;
}

export function traceNode(path, type, x, y, radius) {
  const corners = CORNERS[LOOKS.types[type].shape];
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

/** Links that look alike share one `style`. */
export function colourAll({ nodes, links }, by) {
  const styles = new Map();
  for (const node of nodes) node.colour = nodeColour(node, by);
  for (const link of links) {
    const [colour, width] = [
      linkColour(link, by),
      Math.min(0.9 + Math.round(2 * Math.log2(link.weight)) / 2, 5),
    ];
    if (!styles.has(colour + width)) styles.set(colour + width, { colour, width });
    link.style = styles.get(colour + width);
  }
}

function nodeColour(node, by) {
  if (by === "type") return LOOKS.types[node.type].colour;
  return `community-${node.degree && node.community < COMMUNITY_COLOURS ? node.community : "other"}`;
}

function linkColour(link, by) {
  if (by === "type") return link.directed ? (LOOKS.relations[link.relation] ?? "actor") : "link";
  return link.source.community === link.target.community ? link.source.colour : "link";
}

export const totalWeight = (node) =>
  Object.values(node.weights).reduce((sum, weight) => sum + weight, 0);
export const signed = (weight) =>
  `${weight < 0 ? "−" : weight > 0 ? "+" : ""}${Number(Math.abs(weight).toPrecision(6))}`;

/** Give each node a radius whose square grows in step with the measure. */
export function sizeNodes(nodes, by) {
  const measure = (node) => (by === "weight" ? Math.abs(totalWeight(node)) : (node[by] ?? 0));
  const values = nodes.map(measure);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const largest =
    by === "pagerank" || by === "weight" ? 12 : Math.min(12, 4.5 + 1.8 * Math.sqrt(most));
  nodes.forEach((node, place) => {
    const share = most > least ? (values[place] - least) / (most - least) : 0.12;
    node.radius = Math.sqrt(9 + (largest ** 2 - 9) * share);
  });
}
