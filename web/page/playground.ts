/** Holds the work and its session, and changes them as the user asks. */

import { button, count, download, html, part } from "./dom";
import { Editor } from "./editor";
import { Glance } from "./glance";
import { Panels } from "./panels";
import { sentence } from "./panels/pieces";
import { type Calls, isRefusal } from "./protocol";
import { call } from "./prover";
import { Session } from "./session";
import { notify, showReading, showRun } from "./status";
import { isTooLarge, MOST_CHARACTERS, save, type Work } from "./work";

/** A run starts when the typing has paused for this long. */
const PAUSE_MILLISECONDS = 200;

export class Playground {
  private session: Session;
  private pause: number | undefined;
  private beforeExamples: Work | undefined;
  private hasWarnedOfStorage = false;
  private readonly editor: Editor;
  private readonly glance = new Glance((property) => this.ask({ property, view: "answer" }));
  private readonly panels = new Panels({
    choose: (view) => this.ask({ view }),
    markLines: (lines) => this.editor.markLines(lines),
    addRule: (rule, variables) => void this.addRule(rule, variables),
    useRules: (rules) => this.mend(rules, "The completed rules are in the editor."),
  });

  constructor(public work: Work) {
    this.editor = new Editor(part("editor", HTMLElement), work.rules, {
      onEdit: (rules) => this.edit(rules),
      onTooLarge: refuse,
    });
    this.session = this.newSession();
    this.run();
  }

  /**
   * Puts other work in place of the user's, with a way back. After several examples in a row, as
   * when the arrow keys go through the menu, that leads to what was there before the first.
   */
  load(work: Work, news: string, source: "example" | "link" | "result"): void {
    if (isTooLarge(work)) {
      refuse(Math.max(work.rules.length, work.term.length, work.formula.length));
      return;
    }
    const before = (source === "example" && this.beforeExamples) || this.work;
    const undo = (): void => {
      notify();
      this.replace(before);
    };
    notify(html("span", {}, news), button("plain", undo, "Undo"));
    this.replace(work, source === "link");
    this.beforeExamples = source === "example" ? before : undefined;
  }

  /** Changes the question about the same rules. */
  ask(question: Partial<Pick<Work, "property" | "view">>): void {
    this.keep({ ...this.work, ...question });
    this.session.follow();
  }

  /** The user has typed in the field for a term or a formula. */
  type(field: "term" | "formula", text: string): void {
    if (text.length > MOST_CHARACTERS) {
      refuse(text.length);
    } else {
      this.keep({ ...this.work, [field]: text });
      this.session.forget(field === "term" ? "normalise" : "decide");
      this.afterPause();
    }
    this.show();
  }

  run(): void {
    this.restart();
    this.proceed();
  }

  stopOrRun(): void {
    if (this.pause === undefined && this.session.running.size === 0) {
      this.run();
    } else {
      this.proceed();
      this.session.stop();
    }
  }

  async download(ending: string): Promise<void> {
    const text = await this.text("convert", this.work.rules, ending);
    if (text !== undefined) download(`problem.${ending}`, text);
  }

  private async addRule(rule: string, variables: string[]): Promise<void> {
    const { rules } = this.work;
    const text = await this.text("add", rules, rule, variables.join(" "));
    if (text !== undefined && rules === this.work.rules) this.mend(text, `Added ${rule}`);
  }

  /** The button that asked for this goes with the old results, so the focus moves to their panel. */
  private mend(rules: string, news: string): void {
    part("panel", HTMLElement).focus({ preventScroll: true });
    this.load({ ...this.work, rules }, news, "result");
  }

  /** The text that a call makes. If it makes none, a notice says why. */
  private async text<Name extends "add" | "convert">(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<string | undefined> {
    const limits = {
      signal: new AbortController().signal,
      milliseconds: this.session.milliseconds,
    };
    const { result } = await call<"add" | "convert">(limits, name, ...values);
    if (!isRefusal(result)) return result.text;
    notify(html("span", {}, ...sentence(result.message)));
    return undefined;
  }

  private edit(rules: string): void {
    notify();
    this.keep({ ...this.work, rules });
    this.restart();
    this.afterPause();
    this.show();
  }

  /** Merely opening a link does not overwrite the stored work. */
  private replace(work: Work, isFromLink = false): void {
    this.editor.replace(work.rules);
    if (isFromLink) this.work = work;
    else this.keep(work);
    this.run();
  }

  /** Stores the work. The link in the address bar is then out of date, and goes. */
  private keep(work: Work): void {
    this.work = work;
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    if (!save(work) && !this.hasWarnedOfStorage) {
      this.hasWarnedOfStorage = true;
      notify(
        html("span", {}, "This browser does not let the page store your work. A link keeps it."),
      );
    }
  }

  private restart(): void {
    this.session.stop();
    this.session = this.newSession();
    this.beforeExamples = undefined;
  }

  private newSession(): Session {
    const milliseconds = 1000 * Number(part("limit", HTMLSelectElement).value);
    return new Session(
      this.work.rules,
      milliseconds,
      () => this.work,
      () => this.show(),
    );
  }

  private afterPause(): void {
    clearTimeout(this.pause);
    this.pause = window.setTimeout(() => this.proceed(), PAUSE_MILLISECONDS);
  }

  private proceed(): void {
    clearTimeout(this.pause);
    this.pause = undefined;
    void this.session.start();
    this.session.follow();
  }

  private show(): void {
    const { session, work } = this;
    for (const field of ["term", "formula"] as const) {
      const input = part(field, HTMLInputElement);
      if (input.value !== work[field]) input.value = work[field];
    }
    showReading(session, this.editor);
    showRun(session, this.pause !== undefined);
    this.glance.show(session, work.view === "answer" ? session.property : undefined);
    this.panels.show(session, work);
  }
}

function refuse(length: number): void {
  const sizes = `That is ${count(length, "character")}, and the page takes ${count(MOST_CHARACTERS, "character")}.`;
  notify(
    html("span", {}, `${sizes} For more, use the command: `, html("code", {}, "koblenz FILE")),
  );
}
