// What the controls ask for, in the fields that the picture's API and the Export page share.

import { byId } from "./details.js";

const YEARS = ["year_from", "year_to"];
/** The thresholds that each kind of picture has. */
const THRESHOLDS = {
  direct: [],
  derived: ["min_weight"],
  paths: ["key_routes", ...YEARS],
  map: [
    ..."top min_count min_weight counting max_links resolution drop_isolated".split(" "),
    ...YEARS,
  ],
};
export const THRESHOLD_FIELDS = [...new Set(Object.values(THRESHOLDS).flat())];

const chosenLinks = () => byId("relation").selectedOptions[0];
export const relations = () => chosenLinks().value.split(":")[0].split(" ");
export const isMap = () => "unit" in chosenLinks().dataset;

function kind() {
  if (isMap()) return relations()[0] === "mainpath" ? "paths" : "map";
  return "derived" in chosenLinks().dataset ? "derived" : "direct";
}

/** Show only the controls that the chosen links have a use for. */
export function showControls() {
  const used = THRESHOLDS[kind()];
  byId("thresholds").hidden = used.length === 0;
  for (const name of THRESHOLD_FIELDS) byId(name).closest(".field").hidden = !used.includes(name);
  for (const part of document.querySelectorAll("[data-mode]"))
    part.hidden = (part.dataset.mode === "map") !== isMap();
}

/** Return whether the thresholds are in range. If one is not, the browser says why. */
export const areValid = () => THRESHOLDS[kind()].every((name) => byId(name).reportValidity());

/** Return the chosen relations, unit and thresholds. An empty field is null. */
export function chosenFields() {
  const valueOf = ({ type, value }) =>
    type === "number" ? (value ? Number(value) : null) : ({ true: true, false: false }[value] ?? value);
  return {
    relation: relations(),
    ...(isMap() && { unit: chosenLinks().dataset.unit }),
    ...Object.fromEntries(THRESHOLDS[kind()].map((name) => [name, valueOf(byId(name))])),
  };
}

/** Return the size and colour that suit the chosen links, until others are chosen. */
export function usualLook() {
  if (!isMap()) return { size: "degree", colour: "type", labels: "label" };
  return { size: "count", colour: kind() === "paths" ? "year" : "community", labels: "label" };
}
