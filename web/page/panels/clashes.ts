/** The critical pairs that do not join, as a list to work through. */

import { button, type Child, count, html } from "../dom";
import type { Citation, Pair, Pairs } from "../protocol";
import { code, hint, prose } from "./pieces";

/** The list grows by so many pairs at a time, which keeps the page quick. */
const PAGE = 50;

export interface ClashActions {
  markLines: (lines: number[]) => void;
  addRule: (rule: string, variables: string[]) => void;
}

export function clashes(pairs: Pairs, actions: ClashActions): Child[] {
  const { total, clashes: proved, open, unjoined, notes } = pairs;
  const isPlain = notes.length === 0;
  if (unjoined.length === 0) {
    const all = total === 1 ? "The one critical pair joins." : `All ${total} critical pairs join.`;
    return [
      html("h3", {}, total === 0 ? "There is no critical pair." : all),
      prose(
        isPlain
          ? "So the system is locally confluent, and confluent if it terminates."
          : notes.join("\n"),
      ),
    ];
  }
  const list = html("ol", { class: "clashes" });
  const showMore = (): void => {
    const next = unjoined.slice(list.children.length, list.children.length + PAGE);
    list.append(...next.map((pair) => entry(pair, pairs, actions)));
    more.hidden = list.children.length === unjoined.length;
  };
  const more = button("plain", showMore, "Show more");
  showMore();
  const kinds = [proved && count(proved, "clash", "clashes"), open && `${open} open`];
  return [
    html("h3", {}, `${kinds.filter(Boolean).join(" and ")} in ${count(total, "critical pair")}.`),
    hint(
      "Choose one to mark its rules.",
      isPlain && " Add a closing rule only if its sides are really equal.",
      open > 0 && " An open pair may join in more steps than were tried.",
    ),
    list,
    more,
    prose(notes.join("\n")),
    unjoined.length < proved + open &&
      hint(
        `The list ends after ${unjoined.length}; the command `,
        code("koblenz pairs"),
        " gives all.",
      ),
  ];
}

function entry(pair: Pair, { undeclared, notes }: Pairs, actions: ClashActions): HTMLElement {
  const { peak, ends, rules, status, closingRule, conditions, instance } = pair;
  const choose = (): void => {
    const wasChosen = choice.ariaPressed === "true";
    choice
      .closest("ol")
      ?.querySelector("[aria-pressed=true]")
      ?.setAttribute("aria-pressed", "false");
    choice.ariaPressed = String(!wasChosen);
    actions.markLines(wasChosen ? [] : rules.map(({ line }) => line));
  };
  const tag = status === "open" && html("em", {}, "open");
  const fork = [tag, code(peak), " becomes ", code(ends[0]), " or ", code(ends[1])];
  const choice = button(
    "choice",
    choose,
    html("span", { class: "fork" }, ...fork),
    conditions.length > 0 && html("small", {}, "if ", code(conditions.join(", "))),
    instance !== peak && instance && html("small", {}, "for example at ", code(instance)),
    ...rules.map(cite),
  );
  choice.ariaPressed = "false";
  const remedy = closingRule
    ? button("plain", () => actions.addRule(closingRule, undeclared), "Add ", code(closingRule))
    : notes.length === 0 && hint("No closing rule was found.");
  return html("li", {}, choice, remedy);
}

function cite({ line, name, rule }: Citation): HTMLElement {
  return html("small", {}, `line ${line}${name ? ` (${name})` : ""}: `, code(rule));
}
