/** Builds nodes. A string always becomes a text node, so users' text is never read as markup. */

export type Child = Node | string | false | null | undefined;

function fill<E extends Element>(
  node: E,
  attributes: Record<string, string>,
  children: Child[],
): E {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children) if (child) node.append(child);
  return node;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  tag: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElement {
  const texts = Object.entries(attributes).map(([name, value]) => [name, String(value)] as const);
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(node, Object.fromEntries(texts), children);
}

export function button(style: string, onClick: () => void, ...label: Child[]): HTMLButtonElement {
  const node = html("button", { type: "button", class: style }, ...label);
  node.addEventListener("click", onClick);
  return node;
}

/** The element of index.html with this id. */
export function part<E extends HTMLElement>(id: string, kind: new () => E): E {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no ${kind.name} named ${id}`);
  return node;
}

/**
 * Gives a function that fills `node`, but only when one of `inputs` is not what it was last time.
 * So focus, selection and scrolling last while other parts of the page change.
 */
export function region(node: HTMLElement): (inputs: unknown[], build: () => Child[]) => void {
  let shown: unknown[] | undefined;
  return (inputs, build) => {
    if (shown?.length === inputs.length && shown.every((it, at) => it === inputs[at])) return;
    shown = inputs;
    node.replaceChildren();
    fill(node, {}, build());
  };
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  // The browser reads the data after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}
