// Fills the card that describes the resource chosen in the network view.

import { signed } from "./marks.js";

export const byId = (id) => document.getElementById(id);
export const counted = (number, noun) =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** `unset` removes a meaning; a visitor who may not has none. */
export function showDetails(scene, { resourceUrl, layer, unset }) {
  const node = scene.chosen;
  byId("details").hidden = !node;
  if (!node) return;
  byId("chosen-type").textContent = !node.is_resource
    ? `cited ${scene.map.unit}`
    : node.placeholder
      ? "only cited"
      : node.type;
  byId("chosen-type").className = `badge ${node.type}`;
  byId("chosen-name").textContent = node.name;
  byId("chosen-facts").textContent = factsOf(node, scene.map).join(" · ");
  byId("open").hidden = !resourceUrl || !node.is_resource;
  if (resourceUrl) byId("open").href = resourceUrl(node.id);
  byId("meanings").hidden = !layer || !node.is_resource;
  byId("meaning-list").replaceChildren(
    ...meaningsOf(node, scene).map((meaning) => itemOf(meaning, unset)),
  );
}

function factsOf(node, map) {
  const facts = [
    node.label !== node.name ? node.label : node.year,
    map
      ? counted(node.count, map.counted.slice(0, -1))
      : node.type === "document" && counted(node.citations, "citation"),
    !node.year && node.mean_year && `mean year ${node.mean_year.toFixed(1)}`,
    `${counted(node.degree, "link")} here`,
    `PageRank ${node.pagerank.toPrecision(2)}`,
  ];
  return facts.filter(Boolean);
}

function meaningsOf(node, { meaningLinks }) {
  const weights = Object.entries(node.weights).map(([name, weight]) => ({
    key: { subject: node.id, name },
    weight,
    rest: "",
  }));
  const links = meaningLinks
    .filter(({ source, target }) => source === node || target === node)
    .map(({ source, target, relation, weight }) => ({
      key: { subject: source.id, name: relation, object: target.id },
      weight,
      rest: source === node ? ` to ${target.label}` : ` from ${source.label}`,
    }));
  return [...weights, ...links];
}

function itemOf({ key, weight, rest }, unset) {
  const make = (name, properties) => Object.assign(document.createElement(name), properties);
  const text = `${key.name} ${signed(weight)}${rest}`;
  const item = make("li");
  item.append(
    make("span", { textContent: text, className: `toned ${weight < 0 ? "bad" : "good"}` }),
  );
  if (unset)
    item.append(
      make("button", {
        textContent: "Remove",
        ariaLabel: `Remove ${text}`,
        className: "plain",
        onclick: () => unset(key),
      }),
    );
  return item;
}
