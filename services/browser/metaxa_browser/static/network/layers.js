// Handles the controls that edit the meaning network on view: setting weights and links, creating a
// network, and loading one from a file.

import { call } from "../../frame/api.js";
import { byId } from "./details.js";

/** `view` is the page: its scene, its `refresh`, and its ways to tell and to take in resources. */
export function editLayers(view) {
  const { scene, start } = view;
  const [select, form] = [byId("meaning"), byId("meaning-form")];
  const urlOf = (action) => `${start.meanings}/${encodeURIComponent(select.value)}/${action}`;

  async function change(action, meaning) {
    try {
      await call("POST", urlOf(action), meaning);
      await view.refresh();
    } catch (error) {
      view.fail(error);
    }
  }

  function set(subject, object) {
    const { name, weight } = form.elements;
    return change("set", {
      subject: subject.id,
      object: object?.id,
      name: name.value,
      weight: weight.valueAsNumber,
    });
  }

  function beginLink(node) {
    scene.linkingFrom = node;
    byId("picture").classList.toggle("linking", Boolean(node));
    view.tell(
      node ? "Now click the resource to link to, or choose it with the keys and press Enter." : "",
    );
    scene.redraw();
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter.value === "weight") return set(scene.chosen);
    beginLink(scene.chosen);
    byId("picture").focus();
  });

  onSubmit(byId("new-layer"), async (fields) => {
    const { name } = await call("POST", start.meanings, { name: fields.get("name") });
    if (![...select.options].some((option) => option.value === name))
      select.lastElementChild.before(new Option(name, name));
    select.value = name;
    await view.refresh({ note: "Choose a resource to give it a weight or a link." });
  });

  byId("load").addEventListener("click", () => byId("load-layer").showModal());
  onSubmit(byId("load-layer"), async (fields) => {
    fields.set("view", scene.nodes.map((node) => node.id).join("\n"));
    const loaded = await upload(urlOf("load"), fields);
    await view.keep([...scene.nodes.map((node) => node.id), ...loaded.resources], {
      note: loaded.summary,
    });
  });

  return {
    askForName: () => byId("new-layer").showModal(),
    unset: (key) => change("unset", key),
    /** Ends the link that was begun, at a node or at none. */
    endLink(node) {
      const from = scene.linkingFrom;
      beginLink(null);
      view.choose(from);
      if (node && node !== from) set(from, node);
    },
  };
}

/** The dialog stays open, with the reason, if the work fails. */
function onSubmit(dialog, work) {
  const [form, alert] = [dialog.querySelector("form"), dialog.querySelector("[role=alert]")];
  form.querySelector("button[type=button]").addEventListener("click", () => dialog.close());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await work(new FormData(form));
      alert.hidden = true;
      dialog.close();
    } catch (error) {
      Object.assign(alert, { textContent: error.message, hidden: false });
    }
  });
}

async function upload(url, body) {
  const headers = { "X-CSRF-Token": document.querySelector("meta[name=csrf-token]").content };
  const response = await fetch(url, { method: "POST", headers, body });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}
