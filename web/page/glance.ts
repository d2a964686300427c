/** The row of properties, each with its answer. */

import { button, html, part, region } from "./dom";
import { isRefusal, type Result } from "./protocol";
import type { Session } from "./session";
import { badge, type Verdict } from "./panels/pieces";

/** A short name and the definition. */
export const PROPERTIES: Record<string, [string, string] | undefined> = {
  CR: ["Confluent", "Whenever a term rewrites in two ways, the results can meet again."],
  NFP: ["Normal form property", "A term that is convertible to a normal form rewrites to it."],
  UNC: ["Unique by conversion", "No two different normal forms are convertible."],
  UNR: ["Unique by reduction", "No term rewrites to two different normal forms."],
  SN: ["Terminating", "No term can be rewritten for ever."],
  COM: ["Commuting", "Steps of one system and steps of the other can always meet again."],
  INF: ["Infeasible", "No substitution satisfies all the conditions of the query."],
};

export class Glance {
  private readonly draw = region(part("glance", HTMLElement));
  private tiles = new Map<string, Tile>();
  /** The tiles stay, without answers, while a text is unread or unreadable. */
  private properties = ["CR", "NFP", "UNC", "UNR", "SN"];

  constructor(private readonly onChoose: (property: string) => void) {}

  show(session: Session, chosen: string | undefined): void {
    if (session.reading && !isRefusal(session.reading)) this.properties = session.properties;
    this.draw(this.properties, () => {
      this.tiles = new Map(this.properties.map((property) => [property, this.tile(property)]));
      return Array.from(this.tiles.values(), ({ node }) => node);
    });
    const isUnread = session.reading !== undefined && isRefusal(session.reading);
    for (const [property, { node, drawAnswer }] of this.tiles) {
      const verdict = isUnread ? "NONE" : verdictOf(session.answers.get(property));
      node.dataset.verdict = verdict;
      node.setAttribute("aria-pressed", String(property === chosen));
      drawAnswer([verdict], () => [badge(verdict)]);
    }
  }

  private tile(property: string): Tile {
    const [name, definition] = PROPERTIES[property] ?? [property, ""];
    const answer = html("span");
    const label = [html("b", {}, property), answer, html("small", {}, name)];
    const node = button("tile", () => this.onChoose(property), ...label);
    node.title = definition;
    node.dataset.property = property;
    return { node, drawAnswer: region(answer) };
  }
}

interface Tile {
  node: HTMLButtonElement;
  drawAnswer: ReturnType<typeof region>;
}

function verdictOf(result: Result<"prove"> | undefined): Verdict {
  if (!result) return "WAITING";
  return isRefusal(result) ? result.refusal : result.answer;
}
