/** What the panels share: the sign of an answer, explanations, and calls without a result. */

import { button, type Child, html, part } from "../dom";
import { type Answer, isRefusal, type Refusal } from "../protocol";

export type Verdict = Answer | Refusal["refusal"] | "WAITING" | "NONE";

/** A verdict has a shape and a word, beside its colour. */
const BADGES: Record<Verdict, [sign: string, word: string]> = {
  YES: ["✓", "YES"],
  NO: ["✕", "NO"],
  MAYBE: ["?", "MAYBE"],
  ERROR: ["!", "ERROR"],
  CRASHED: ["!", "Failed"],
  STOPPED: ["", "Stopped"],
  WAITING: ["", "Working"],
  NONE: ["", "–"],
};

/** A browser takes seconds to lay out a text of megabytes. */
const MOST_SHOWN = 100_000;

const COMMAND_TABS = new Map([
  ["koblenz pairs", "tab-clashes"],
  ["koblenz complete", "tab-complete"],
]);

export function badge(verdict: Verdict): HTMLElement {
  const [sign, word] = BADGES[verdict];
  const style = `badge ${verdict.toLowerCase()}`;
  return html("span", { class: style }, html("i", { "aria-hidden": "true" }, sign), word);
}

export function headline(verdict: Verdict, ...words: Child[]): HTMLElement {
  return html("h3", { class: "headline" }, badge(verdict), html("span", {}, ...words));
}

function clip(text: string): string {
  if (text.length <= MOST_SHOWN) return text;
  return `${text.slice(0, MOST_SHOWN)} … (cut off here; the command prints it all)`;
}

export function code(text: string): HTMLElement {
  return html("code", {}, clip(text));
}

export function hint(...words: Child[]): HTMLElement {
  return html("p", { class: "hint" }, ...words);
}

/** Text in which backquotes enclose code. */
export function sentence(text: string, quote: (code: string) => Child = code): Child[] {
  return text.split(/`([^`\n]+)`/).map((piece, at) => (at % 2 ? quote(piece) : piece));
}

/** Where the prover points to a command, the page has a tab. */
function commandOrCode(text: string): HTMLElement {
  const tab = COMMAND_TABS.get(text);
  if (!tab) return code(text);
  const open = (): void => {
    part(tab, HTMLElement).focus();
    part(tab, HTMLElement).click();
  };
  return button("command", open, code(text));
}

/** The prover's text: indented lines are displays, and the others sentences with `code` in them. */
export function prose(text: string): HTMLElement {
  // Under an item of a list, an indented line only continues it.
  const joined = clip(text).replace(/^- .*(?:\n +.*)+/gm, (item) => item.replace(/\n +/g, " "));
  const blocks = joined.match(/(?:^ .*\n?)+|(?:^[^ \n].*\n?)+/gm) ?? [];
  const block = (lines: string): HTMLElement => {
    if (lines.startsWith(" ")) return html("pre", {}, lines.replace(/^ {1,2}/gm, ""));
    return html("p", {}, ...sentence(lines, commandOrCode));
  };
  return html("div", { class: "prose" }, ...blocks.map(block));
}

/** The first line, and the others. */
export function firstLine(text: string): [string, string] {
  const [first = "", ...others] = text.split("\n");
  return [first, others.join("\n")];
}

/** Shows a result with `build`, or else that it is yet to come, or why there is none. */
export function settled<T extends object>(
  result: T | Refusal | undefined,
  build: (result: T) => Child[],
): Child[] {
  if (!result) return [headline("WAITING")];
  if (!isRefusal(result)) return build(result);
  const [first, others] = firstLine(result.message);
  const advice = "The koblenz command has more room than a browser gives a page.";
  return [
    html("div", { class: "refusal" }, badge(result.refusal), prose(first)),
    prose(others),
    result.refusal === "CRASHED" && result.message.includes("ran out") && hint(advice),
  ];
}
