"use strict";
// Width, case, spacing, and hiragana against katakana do not count.
const folded = (text) =>
  text.normalize("NFKC").toLowerCase().replace(/[\s・]/g, "")
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60));
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const query = document.getElementById("query");
const found = document.getElementById("found");
const exact = document.createElement("div");
let articles;

function search() {
  articles ??= all("article").map((element) => {
    const names = folded(element.dataset.names).split("|");
    const text = [...names, ...all(".own", element).map((part) => folded(part.textContent))].join("|");
    return { element, names, text };
  });
  const words = query.value.split(/\s+/).map(folded).filter(Boolean);
  const whole = words.join("");
  let count = 0;
  exact.replaceChildren();
  for (const { element, names, text } of articles) {
    const matches = words.every((word) => text.includes(word));
    const isExact = whole !== "" && names.includes(whole);
    element.hidden = !matches || isExact;
    count += matches || isExact;
    if (isExact) {
      const copy = exact.appendChild(element.cloneNode(true));
      copy.removeAttribute("id");
      copy.hidden = false;
    }
  }
  for (const reference of all(".see")) reference.hidden = words.length > 0;
  for (const section of all("section")) section.hidden = !section.querySelector("article:not([hidden]), .see:not([hidden])");
  found.value = words.length ? found.dataset.wording.replace("#", count.toLocaleString()) : "";
}

exact.id = "exact";
document.querySelector("main").prepend(exact);
document.getElementById("finder").hidden = false;
query.addEventListener("input", (event) => event.isComposing || search());
query.addEventListener("compositionend", search);
// A link may lead to an entry that the search has hidden.
document.addEventListener("click", (event) => {
  if (query.value && event.target.closest('a[href^="#"]')) {
    query.value = "";
    search();
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== query) {
    event.preventDefault();
    query.select();
  }
});
if (query.value) search();
