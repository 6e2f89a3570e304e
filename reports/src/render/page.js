"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const controls = byId("controls");
  if (!controls) return;
  const items = [...document.querySelectorAll("[data-tags]")].map((element) => ({
    element,
    tags: element.dataset.tags.split(" ").map((tag) => tag.split(",")),
    text: `${element.textContent} ${element.dataset.text ?? ""}`.toLowerCase(),
  }));

  function unfold(selector) {
    for (const fold of document.querySelectorAll(selector)) fold.open = true;
  }

  function apply() {
    const words = byId("search").value.toLowerCase().split(/\s+/);
    const wanted = ["status", "level", "spec"].map((id) => byId(id).value);
    const active = [...words, ...wanted].some(Boolean);
    let matches = 0;
    for (const { element, tags, text } of items) {
      const shown =
        words.every((word) => text.includes(word)) &&
        tags.some((tag) => wanted.every((value, index) => !value || tag[index] === value));
      element.classList.toggle("filtered", !shown);
      matches += shown;
    }
    for (const group of document.querySelectorAll("[data-group]")) {
      group.classList.toggle("filtered", active && !group.querySelector("[data-tags]:not(.filtered)"));
    }
    if (active) unfold(":is(.fold, .others):not(.filtered)");
    byId("shown").value = active ? `${matches} matching ${matches === 1 ? "row" : "rows"}` : "";
    // A search for a passing case has no other place to show it.
    if (words.some(Boolean)) byId("cases").open = true;
  }

  controls.hidden = false;
  controls.addEventListener("input", apply);
  addEventListener("pageshow", apply);
  addEventListener("beforeprint", () => unfold(".cause, .others"));
})();
