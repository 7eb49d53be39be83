// The network page's entry point. It fetches networks from the API, and ties the controls to the
// scene.

import { call } from "../../frame/api.js";
import {
  areValid,
  chosenFields,
  isMap,
  relations,
  showControls,
  THRESHOLD_FIELDS,
  usualLook,
} from "./choices.js";
import { byId, counted, showDetails } from "./details.js";
import { followKeys, followPointers } from "./gestures.js";
import { editLayers } from "./layers.js";
import { Scene } from "./scene.js";

const CARD_WIDTH = 340;
const LOOKS = ["size", "colour", "labels"];
const [stage, canvas] = [byId("stage"), byId("picture")];
const start = JSON.parse(stage.dataset.start);

export const scene = new Scene(canvas);

// What a plain network is of: the page's selection or, once that is changed by hand, a list of ids.
let asked = { ...start.scope, expand: start.expand, meant: start.meant };
// A map is always of the page's selection, so that hiding a vertex changes no weight.
let hidden = start.hide;
// The request whose answer is on the screen.
let shown = {};
let requests = 0;
let layer = "";
const ownLook = new Set();

const shownIds = () => scene.nodes.map((node) => node.id);
const editor =
  byId("meaning-form") && editLayers({ scene, start, refresh, keep, choose, tell, fail });

async function refresh({ afresh = false, note = "", once = {} } = {}) {
  showControls();
  if (!areValid()) return;
  const request = ++requests;
  const fields = chosenFields();
  const wanted = { ...(isMap() ? { ...start.scope, hide: hidden } : asked), ...fields };
  layer = byId("meaning").value;
  stage.ariaBusy = "true";
  try {
    const picture = await call("POST", start.picture, { ...wanted, meaning: layer, ...once });
    if (request !== requests) return;
    shown = wanted;
    for (const [name, value] of Object.entries(usualLook()))
      if (!ownLook.has(name)) scene.look[name] = byId(name).value = value;
    scene.show(picture, afresh, captionOf(picture));
    if (Object.keys(once).length) asked = { id: shownIds() };
    const unused = ["unit", ...THRESHOLD_FIELDS.filter((name) => !(name in start.scope))];
    remember({
      ...Object.fromEntries(unused.map((name) => [name, null])),
      ...fields,
      hide: isMap() ? hidden : null,
      meaning: layer || null,
    });
    describe(picture, note);
  } catch (error) {
    fail(error);
  } finally {
    if (request === requests) stage.ariaBusy = "false";
  }
}

/** Show these resources from now on, and any that `options.once` brings in. */
function keep(ids, options) {
  if (ids.length && !isMap()) asked = { id: [...new Set(ids)] };
  return refresh(options);
}

function hide(ids) {
  hidden = ids;
  return refresh();
}

/** Return the line under a map that says how it was made. */
function captionOf({ map, nodes, links }) {
  if (!map) return "";
  const { year_from: from, year_to: to, counting } = shown;
  const strongest = `the ${links.length.toLocaleString("en")} strongest`;
  return [
    map.title,
    from && to ? `${from}–${to}` : from ? `from ${from}` : to && `up to ${to}`,
    `${nodes.length.toLocaleString("en")} ${nodes.length === 1 ? map.unit : map.plural}`,
    map.weaker_links
      ? `${strongest} of ${counted(links.length + map.weaker_links, "link")}`
      : counted(links.length, "link"),
    counting ? `${counting} counting` : "width: search path count",
  ]
    .filter(Boolean)
    .join(" · ");
}

function describe({ nodes, links, notes, meant_elsewhere: elsewhere }, note) {
  const kinds = [
    ...new Set(
      links.map((link) => link.relation).concat(relations().filter((name) => name !== "all")),
    ),
  ];
  const along = byId("along").value;
  byId("along").replaceChildren(
    new Option("all links", ""),
    ...kinds.map((name) => new Option(name, name, false, name === along)),
  );
  byId("along").hidden = kinds.length < 2;
  byId("expand").hidden = isMap();
  Object.assign(byId("unhide"), {
    hidden: !isMap() || hidden.length === 0,
    textContent: `Show ${hidden.length} hidden`,
  });
  byId("layer-tools").hidden = !layer;
  Object.assign(byId("bring"), {
    hidden: !elsewhere || isMap(),
    textContent: `Bring in ${counted(elsewhere, "more resource")}`,
  });
  const advice =
    nodes.length === 0
      ? `Nothing here has such links. Choose others${isMap() ? ", or lower the thresholds" : ""}.`
      : links.length === 0 && !layer && !isMap()
        ? "Expand a resource, or choose other links."
        : "";
  tell([note, ...notes, advice].join(" "));
  find();
  choose(scene.chosen);
}

function tell(note) {
  const links = scene.links.length + scene.meaningLinks.length;
  byId("status").className = "";
  byId("status").textContent =
    `${counted(scene.nodes.length, "resource")}, ${counted(links, "link")}. ${note}`.trim();
}

function fail(error) {
  Object.assign(byId("status"), { className: "bad", textContent: error.message });
}

/** Keep the choices in the URL, so that it can be reloaded and passed on. */
function remember(choices) {
  const url = new URL(location);
  for (const name of Object.keys(choices)) url.searchParams.delete(name);
  for (const pair of pairsOf(choices)) url.searchParams.append(...pair);
  history.replaceState(null, "", url);
  for (const name of ["id", "search", "set", "expand"]) url.searchParams.delete(name);
  url.searchParams.set("whole", "true");
  byId("whole")?.setAttribute("href", url);
}

function choose(node) {
  scene.chosen = node ?? null;
  if (node) {
    const { camera } = scene;
    camera.reveal(node);
    // The card must not cover what it tells of, or take the second half of a double click.
    byId("details").classList.toggle(
      "aside",
      node.x * camera.scale + camera.left > camera.width - CARD_WIDTH,
    );
  }
  const resourceUrl =
    start.resource && ((id) => start.resource.replace("__ID__", encodeURIComponent(id)));
  showDetails(scene, { resourceUrl, layer, unset: editor?.unset });
  const boxOf = (part) => ({
    x: part.offsetLeft,
    y: part.offsetTop,
    width: part.offsetWidth,
    height: part.offsetHeight,
  });
  scene.covered = [...stage.querySelectorAll(".zoom, #details")]
    .filter((part) => part.offsetParent === stage)
    .map(boxOf);
  scene.redraw();
}

function find() {
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const words = fold(byId("find").value).split(/\s+/).filter(Boolean);
  const has = (text) => words.every((word) => text.includes(word));
  scene.matches = new Set(
    words.length
      ? scene.nodes.filter((node) => has(fold(`${node.name} ${node.label} ${node.id}`)))
      : [],
  );
  scene.redraw();
}

function restyle(name) {
  scene.restyle({ [name]: byId(name).value });
  ownLook.add(name);
  remember({ [name]: byId(name).value });
}

function save(blob, suffix) {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: `${start.graph}-${scene.map ? `${shown.relation}-${shown.unit}` : "network"}.${suffix}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The Export page gets the request that made the picture, so it gives the same network. */
function fillExportForm() {
  const { relation, min_weight } = shown;
  const fields = scene.map ? shown : { id: shownIds(), relation, min_weight };
  const inputs = pairsOf({ ...fields, whole: null, with_meaning: layer || null }).map(
    ([name, value]) =>
      Object.assign(document.createElement("input"), { type: "hidden", name, value }),
  );
  byId("export")
    .querySelector("span")
    .replaceChildren(...inputs);
}

/** Return a name and a value for each field, and for each item of a list. */
function pairsOf(fields) {
  return Object.entries(fields).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
}

let labelsBefore = "label";
const actions = {
  choose,
  pick: (node) => (scene.linkingFrom ? editor.endLink(node) : choose(node)),
  confirm: () =>
    scene.linkingFrom ? editor.endLink(scene.chosen) : scene.chosen?.is_resource && byId("open").click(),
  expand() {
    const along = byId("along").value;
    if (scene.chosen && !isMap())
      keep(shownIds(), { once: { expand: [scene.chosen.id], along: along ? [along] : [] } });
  },
  drop() {
    if (!scene.chosen || scene.nodes.length === 1) return;
    if (isMap()) hide([...hidden, scene.chosen.id]);
    else keep(shownIds().filter((id) => id !== scene.chosen.id));
  },
  toggleLabels() {
    const select = byId("labels");
    if (select.value === "off") select.value = labelsBefore;
    else [labelsBefore, select.value] = [select.value, "off"];
    restyle("labels");
  },
};

function zoom(factor) {
  scene.camera.zoom(factor);
  scene.redraw();
}

const clicks = {
  "zoom-in": () => zoom(1.4),
  "zoom-out": () => zoom(1 / 1.4),
  fit: () => scene.fit(),
  close: () => actions.pick(null),
  expand: actions.expand,
  drop: actions.drop,
  unhide: () => hide([]),
  bring: () => keep(shownIds(), { once: { meant: true } }),
  "save-svg": () => save(scene.toSvg(), "svg"),
  "save-png": async () => save(await scene.toPng(), "png"),
};
for (const [id, act] of Object.entries(clicks)) byId(id).addEventListener("click", () => act());

for (const button of document.querySelectorAll("[data-save-layer]")) {
  const url = start.export.replace("__FORMAT__", button.dataset.saveLayer);
  button.addEventListener("click", () =>
    location.assign(`${url}?meaning=${encodeURIComponent(layer)}`),
  );
}

for (const name of LOOKS) {
  const given = new URLSearchParams(location.search).get(name);
  if ([...byId(name).options].some((option) => option.value === given)) {
    byId(name).value = given;
    ownLook.add(name);
  }
  byId(name).addEventListener("change", () => restyle(name));
  scene.look[name] = byId(name).value;
}

byId("relation").addEventListener("change", () => {
  hidden = [];
  refresh({ afresh: true });
});
for (const id of THRESHOLD_FIELDS)
  byId(id).addEventListener("change", () => refresh({ afresh: true }));
byId("meaning").addEventListener("change", ({ target }) => {
  if (target.value !== "/new") return refresh();
  target.value = layer;
  editor.askForName();
});
byId("find").addEventListener("input", find);
byId("find").addEventListener("keydown", (event) => {
  const matches = [...scene.matches];
  if (event.key !== "Enter" || matches.length === 0) return;
  choose(matches[(matches.indexOf(scene.chosen) + 1) % matches.length]);
  if (matches.length === 1) canvas.focus();
});
byId("export").addEventListener("submit", fillExportForm);
followPointers(canvas, scene, actions);
followKeys(canvas, scene, actions);
refresh({ afresh: true });
