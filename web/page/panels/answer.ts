/** The answer for a property or a formula, with its reasons. */

import { diagram } from "../diagram";
import { button, type Child, download, html } from "../dom";
import type { Outcome } from "../protocol";
import { code, firstLine, headline, hint, prose } from "./pieces";

export function answer(outcome: Outcome, definition?: string): Child[] {
  const { certificate, drawing, method } = outcome;
  const [first, others] = firstLine(outcome.explanation);
  const isAnswered = outcome.answer !== "MAYBE";
  const save = (text: string): HTMLElement =>
    button("plain", () => download("certificate.txt", text), "Download the certificate");
  return [
    headline(outcome.answer, isAnswered ? first : "Neither proved nor disproved."),
    definition && hint(definition),
    drawing && diagram(drawing),
    prose(isAnswered ? others : outcome.explanation),
    method &&
      html(
        "div",
        { class: "actions" },
        certificate && save(certificate),
        hint("Method: ", code(method)),
      ),
  ];
}
