// Small comforts for every page. The pages work without them.

const LIVE_MILLISECONDS = 1500;
const root = document.documentElement;

function switchTheme() {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark;
  root.dataset.theme = isDark ? "light" : "dark";
  document.cookie = `metaxa_theme=${root.dataset.theme}; path=/; max-age=31536000; samesite=lax`;
  document.dispatchEvent(new Event("themechange"));
}

// An element with an id and `data-live` is replaced by the server's newer one, until that one
// no longer says `data-live`.
async function refreshLiveParts() {
  const parts = [...document.querySelectorAll("[id][data-live]")];
  if (parts.length === 0) return;
  const started = performance.now();
  const response = document.hidden ? null : await fetch(location.href).catch(() => null);
  if (response && response.status < 500) {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const part of parts) replacePart(part, page.getElementById(part.id));
  }
  // A page that is slow to make must not keep the server from the work that it shows.
  setTimeout(refreshLiveParts, LIVE_MILLISECONDS + 5 * (performance.now() - started));
}

function replacePart(part, newer) {
  if (!newer) return part.removeAttribute("data-live");
  const controls = (element) => [...element.querySelectorAll("a, button, [tabindex]")];
  const identity = (control) => control.form?.getAttribute("action") ?? control.href ?? control.ariaLabel;
  const focused = part.contains(document.activeElement) && identity(document.activeElement);
  part.replaceWith(newer);
  controls(newer).find((control) => identity(control) === focused)?.focus({ preventScroll: true });
}

function reveal(selector, act) {
  for (const button of document.querySelectorAll(selector)) {
    button.hidden = false;
    button.addEventListener("click", act);
  }
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.ariaBusy || (question && !confirm(question))) event.preventDefault();
  else if ("slow" in form.dataset) form.ariaBusy = "true";
});

addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

document.addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (event.key === "/" && search && !event.target.closest("input, textarea, select")) {
    event.preventDefault();
    search.focus();
  }
});

reveal("[data-theme-switch]", switchTheme);
if (history.length > 1) reveal("[data-back]", () => history.back());
setTimeout(refreshLiveParts, LIVE_MILLISECONDS);
