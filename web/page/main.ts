/** Starts the page, and connects the controls of index.html. */

import { html, part } from "./dom";
import { EXAMPLES } from "./examples";
import { Playground } from "./playground";
import { notify } from "./status";
import { BLANK, decode, encode, restore } from "./work";

const menu = part("examples", HTMLSelectElement);
for (const label of new Set(EXAMPLES.map(({ group }) => group))) {
  const examples = EXAMPLES.filter(({ group }) => group === label);
  const options = examples.map(({ title, shows }) => html("option", { title: shows }, title));
  menu.append(html("optgroup", { label }, ...options));
}

const playground = new Playground(restore() ?? EXAMPLES[0]?.work ?? BLANK);

function openLink(): void {
  const work = decode(location.hash.slice(1));
  if (work && encode(work) !== encode(playground.work)) {
    playground.load(work, "Opened the rules of the link.", "link");
  }
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", `#${encode(playground.work)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    notify(html("span", {}, "The link is copied. It holds the rules and the question."));
  } catch {
    notify(html("span", {}, "The link is in the address bar. Copy it from there."));
  }
}

menu.addEventListener("change", () => {
  const example = EXAMPLES.find(({ title }) => title === menu.value);
  if (example) playground.load(example.work, `Loaded “${example.title}”.`, "example");
});
for (const field of ["term", "formula"] as const) {
  const input = part(field, HTMLInputElement);
  input.addEventListener("input", () => playground.type(field, input.value));
}
for (const ending of ["rules", "trs", "ari"]) {
  const control = part(`download-${ending}`, HTMLButtonElement);
  control.addEventListener("click", () => void playground.download(ending));
}
part("limit", HTMLSelectElement).addEventListener("change", () => playground.run());
part("run", HTMLButtonElement).addEventListener("click", () => playground.stopOrRun());
part("link", HTMLButtonElement).addEventListener("click", () => void copyLink());
window.addEventListener("hashchange", openLink);
openLink();
