// The mapping page: each change of a rule is tried on real records at once.
import { call } from "../frame/api.js";

const PAUSE_MILLISECONDS = 250;
const editor = document.getElementById("mapping");
const part = (id) => document.getElementById(id);

let samples = [];
let shown = 0;
let latestPreview = 0;
let pause;
let isSaved = true;

function mapping() {
  const rules = [...editor.querySelectorAll("tbody tr")].map((row) => {
    const value = (name) => row.querySelector(`[name=${name}]`)?.value ?? "";
    return { field: value("field"), path: row.dataset.path, text: value("text"), join: value("join") };
  });
  return {
    from_prefix: editor.dataset.from,
    to_prefix: editor.dataset.to,
    rules: rules.filter((rule) => rule.field && (rule.path || rule.text)),
  };
}

function say(text, tone = "muted") {
  part("status").textContent = text;
  part("status").className = tone;
}

function show() {
  const sample = samples[shown];
  if (!sample) return;
  part("identifier").textContent = `${shown + 1} of ${samples.length}: ${sample.identifier}`;
  // The declarations are the same in every record, and would push the fields out of sight.
  part("output").textContent = sample.error ? `For this record, ${sample.error}.` : sample.output.replace(/^(<[^\s>]+)[^>]*?(\/?>)/, "$1$2");
  part("input").textContent = sample.input;
}

async function preview() {
  const own = ++latestPreview;
  try {
    const answer = await call("POST", editor.dataset.preview, mapping());
    if (own !== latestPreview) return;
    samples = answer;
    show();
  } catch (error) {
    say(error.message, "toned bad");
  }
}

function changed() {
  isSaved = false;
  say("Not saved yet.");
  clearTimeout(pause);
  pause = setTimeout(preview, PAUSE_MILLISECONDS);
}

async function save() {
  const warning = part("replacing");
  if (warning && !confirm(`${warning.textContent} Go on?`)) return;
  try {
    const registered = await call("PUT", editor.dataset.save, { ...mapping(), replace: Boolean(warning) });
    isSaved = true;
    warning?.remove();
    const failures = registered.failures
      ? ` It fails on ${registered.failures} of the first ${registered.tried} records, which are left out.`
      : "";
    const effect = registered.retransforms ? " The records are being read again with it." : "";
    say(`Saved. Harvesters now get ${editor.dataset.to} from this mapping.${failures}${effect}`, failures ? "toned warn" : "toned good");
  } catch (error) {
    say(error.message, "toned bad");
  }
}

function repeat(row) {
  const copy = row.cloneNode(true);
  copy.classList.remove("assigned");
  for (const control of copy.querySelectorAll("select, input")) control.value = "";
  row.after(copy);
  copy.querySelector("select").focus();
}

function addFixedValue() {
  const row = part("fixed-row").content.firstElementChild.cloneNode(true);
  editor.querySelector("tbody").prepend(row);
  row.querySelector("input").focus();
}

function filter(text) {
  for (const row of editor.querySelectorAll("tbody tr")) {
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(text);
  }
}

function start() {
  editor.addEventListener("input", ({ target }) => {
    if (target.name === "filter") return filter(target.value.trim().toLowerCase());
    if (target.name === "field") target.closest("tr").classList.toggle("assigned", target.value !== "");
    changed();
  });
  editor.addEventListener("click", ({ target }) => {
    if (target.id === "save") save();
    else if (target.id === "add-fixed") addFixedValue();
    else if ("again" in target.dataset) repeat(target.closest("tr"));
    else if (target.dataset.step && samples.length) {
      shown = (shown + Number(target.dataset.step) + samples.length) % samples.length;
      show();
    }
  });
  addEventListener("beforeunload", (event) => {
    if (!isSaved) event.preventDefault();
  });
  say(mapping().rules.length ? "This mapping is in use." : "Give a field to each path that you want.");
  preview();
}

if (editor) start();
