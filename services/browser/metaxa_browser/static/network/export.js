// On the export page, shows only the options that the chosen format uses. Hidden ones are not sent.

const form = document.querySelector("form.export");

function showChoices() {
  const heeded = new Set(form.querySelector("[name=format]:checked")?.dataset.options.split(" "));
  if (form.elements.meaning?.value) heeded.delete("relations");
  const derivations = form.querySelector("[data-option=derived]").previousElementSibling;
  if (heeded.has("relations") && derivations.querySelector(":checked")) heeded.add("derived");
  for (const part of form.querySelectorAll("[data-option]"))
    part.hidden = !heeded.has(part.dataset.option);
  for (const field of form.elements)
    field.disabled = Boolean(field.closest("[data-option][hidden]"));
}

form.addEventListener("change", showChoices);
addEventListener("pageshow", showChoices);
showChoices();
