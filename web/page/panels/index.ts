/** The tabs, and the panel of the chosen one. */

import { button, type Child, count, html, part, region } from "../dom";
import { PROPERTIES } from "../glance";
import { type Completion, isRefusal } from "../protocol";
import type { Session } from "../session";
import { type View, VIEWS, type Work } from "../work";
import { answer } from "./answer";
import { type ClashActions, clashes } from "./clashes";
import { code, hint, prose, settled } from "./pieces";

export interface Actions extends ClashActions {
  choose: (view: View) => void;
  useRules: (rules: string) => void;
}

/** What a panel depends on, and how to build it. */
type Content = [inputs: unknown[], build: () => Child[]];

const tab = (view: View): HTMLButtonElement => part(`tab-${view}`, HTMLButtonElement);

export class Panels {
  private readonly draw = region(part("result", HTMLElement));

  constructor(private readonly actions: Actions) {
    VIEWS.forEach((view, at) => {
      tab(view).addEventListener("click", () => actions.choose(view));
      tab(view).addEventListener("keydown", (event) => {
        const targets = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
        const target = (targets as Record<string, number | undefined>)[event.key];
        const next = target === undefined ? undefined : VIEWS.at(target % VIEWS.length);
        if (!next) return;
        event.preventDefault();
        tab(next).focus();
        actions.choose(next);
      });
    });
  }

  show(session: Session, work: Work): void {
    for (const view of VIEWS) {
      tab(view).ariaSelected = String(view === work.view);
      tab(view).tabIndex = view === work.view ? 0 : -1;
    }
    part("panel", HTMLElement).setAttribute("aria-labelledby", `tab-${work.view}`);
    part("ask-term", HTMLElement).hidden = work.view !== "normalise";
    part("ask-formula", HTMLElement).hidden = work.view !== "formula";
    const pairs = session.tools.pairs?.result;
    const unjoined = pairs && !isRefusal(pairs) ? pairs.clashes + pairs.open : 0;
    part("clash-count", HTMLElement).textContent = unjoined > 0 ? String(unjoined) : "";
    const [inputs, build] = this.content(session, work);
    this.draw([work.view, session.reading, ...inputs], build);
  }

  private content(session: Session, work: Work): Content {
    const { reading, tools, property } = session;
    const say = (text: string): Content => [[text], () => [hint(text)]];
    if (!work.rules.trim()) return say("Type some rules, or choose an example.");
    if (!reading || isRefusal(reading)) return [[], () => settled(reading, () => [])];
    switch (work.view) {
      case "answer": {
        if (!property) return [[], () => this.equations()];
        const result = session.answers.get(property);
        const definition = `${property}: ${PROPERTIES[property]?.[1] ?? ""}`;
        return [[result], () => settled(result, (outcome) => answer(outcome, definition))];
      }
      case "clashes": {
        const result = tools.pairs?.result;
        return [[result], () => settled(result, (pairs) => clashes(pairs, this.actions))];
      }
      case "complete": {
        const result = tools.complete?.result;
        return [[result], () => settled(result, (completion) => this.completed(completion))];
      }
      case "normalise": {
        if (!work.term.trim()) return say("Type a term to see its normal form and the steps.");
        const result = tools.normalise?.result;
        const build = (): Child[] =>
          settled(result, ({ normalForm, explanation }) => [
            html("h3", {}, "The normal form is ", code(normalForm)),
            prose(explanation),
          ]);
        return [[result], build];
      }
      case "formula": {
        if (!work.formula.trim()) return say("Type a formula to see whether it holds.");
        const result = tools.decide?.result;
        return [[result], () => settled(result, (outcome) => answer(outcome))];
      }
    }
  }

  private equations(): Child[] {
    return [
      html("h3", {}, "These are equations."),
      html(
        "p",
        {},
        "Confluence is a property of rules. Completion gives each equation a direction.",
      ),
      button("primary", () => this.actions.choose("complete"), "Complete them"),
    ];
  }

  private completed({ text, rules }: Completion): Child[] {
    const added = rules.filter(([, isNew]) => isNew).length;
    const item = ([rule, isNew]: [string, boolean]): HTMLElement =>
      html("li", {}, code(rule), isNew && html("em", {}, "new"));
    return [
      html(
        "h3",
        {},
        `A complete system has ${count(rules.length, "rule")}, ${added || "none"} new.`,
      ),
      hint("It terminates, is confluent, and makes the same terms equal as yours."),
      html("ul", { class: "rules" }, ...rules.map(item)),
      button("primary", () => this.actions.useRules(text), "Use these rules"),
    ];
  }
}
