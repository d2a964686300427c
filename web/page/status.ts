/** The lines around the editor and the answers: the reading, the run, and notices. */

import { button, type Child, html, part, region } from "./dom";
import type { Editor } from "./editor";
import { EXAMPLES } from "./examples";
import { sentence } from "./panels/pieces";
import { isRefusal, type Remark } from "./protocol";
import type { Session } from "./session";

/** The clock shows whole seconds, and is looked at this often. */
const TICK_MILLISECONDS = 250;

const drawReading = region(part("reading", HTMLElement));
let clock: number | undefined;

/** The example's line, the summary, and the error or the warnings, which are also marked. */
export function showReading({ rules, reading }: Session, editor: Editor): void {
  const example = EXAMPLES.find(({ work }) => work.rules === rules);
  part("examples", HTMLSelectElement).value = example?.title ?? "";
  part("shows", HTMLElement).textContent =
    example?.shows ?? "Write one rule a line, or paste a problem in COPS or ARI.";
  drawReading([reading], () => {
    const isBad = reading !== undefined && isRefusal(reading);
    const errors = isBad && reading.refusal === "ERROR" && rules.trim() ? [reading] : [];
    const remarks: Remark[] = isBad ? errors : (reading?.warnings ?? []);
    const severity = isBad ? "error" : "warning";
    // The editor takes no change while it is reporting one.
    queueMicrotask(() => editor.showRemarks(severity, remarks));
    const line = ({ message, place }: Remark): HTMLElement => {
      const goTo = (): void => editor.goTo(place ?? { line: 1, column: 1 });
      return button(
        `remark ${severity}`,
        goTo,
        html("b", {}, severity),
        place ? " in " : " ",
        ...sentence(message),
      );
    };
    return [...remarks.map(line), !isBad && html("p", { class: "hint" }, reading?.summary)];
  });
}

/** What is running and for how long, with Stop; or else a way to run again. */
export function showRun(session: Session, isWaiting: boolean): void {
  const [oldest] = session.running.values();
  const isBusy = isWaiting || oldest !== undefined;
  const limit = session.milliseconds / 1000;
  const seconds = oldest ? Math.floor((performance.now() - oldest.since) / 1000) : 0;
  const time = seconds > 0 ? ` ${Math.min(seconds, limit)} s of ${limit} s` : "";
  const rest = session.isUnfinished ? "Unfinished" : "Done";
  part("activity", HTMLElement).textContent = isBusy
    ? `${oldest?.what ?? "Reading"}…${time}`
    : rest;
  part("answers", HTMLElement).ariaBusy = String(isBusy);
  part("run", HTMLButtonElement).textContent = isBusy ? "Stop" : "Run again";
  clearTimeout(clock);
  if (isBusy) clock = window.setTimeout(() => showRun(session, isWaiting), TICK_MILLISECONDS);
}

/** Shows a notice until the next one, or the next edit. With no words, it takes the notice away. */
export function notify(...words: Child[]): void {
  const notice = part("notice", HTMLElement);
  const dismiss = button("plain", () => notify(), "Dismiss");
  notice.replaceChildren(words.length > 0 ? html("div", {}, ...words, dismiss) : "");
}
