/**
 * Everything that is known about one text of the rules.
 *
 * An edit ends the session and starts another, and the page shows only the current one. That is
 * why an answer never stands beside rules that it is not about.
 */

import { type Calls, isRefusal, type Result } from "./protocol";
import { call, type Limits } from "./prover";
import type { Work } from "./work";

/** Each property first gets this long, so that a hard one does not hold up the others. */
const FIRST_MILLISECONDS = 300;

type Tool = "pairs" | "complete" | "normalise" | "decide";

/** The result of a call, once it is there. `question` is the term or formula that it is about. */
export interface Slot<Name extends keyof Calls> {
  question: string;
  result?: Result<Name>;
  control: AbortController;
}

export class Session {
  reading?: Result<"read">;
  readonly answers = new Map<string, Result<"prove">>();
  readonly tools: { [Name in Tool]?: Slot<Name> | undefined } = {};
  /** What is being worked on, and since when. */
  readonly running = new Map<symbol, { what: string; since: number }>();
  private readonly control = new AbortController();
  private hasStarted = false;

  constructor(
    readonly rules: string,
    readonly milliseconds: number,
    private readonly work: () => Work,
    private readonly onChange: () => void,
  ) {}

  get properties(): string[] {
    return this.reading && !isRefusal(this.reading) ? this.reading.properties : [];
  }

  /** The property that the user has chosen, if these rules have it. */
  get property(): string | undefined {
    return this.properties.find((it) => it === this.work().property) ?? this.properties[0];
  }

  /** Whether a result is missing that another run may bring. */
  get isUnfinished(): boolean {
    const tools = this.slots.map((slot) => slot?.result);
    return [this.reading, ...this.answers.values(), ...tools].some(
      (it) => it && isRefusal(it) && ["STOPPED", "CRASHED"].includes(it.refusal),
    );
  }

  /** Reads the rules and answers each property. Only the first call counts. */
  async start(): Promise<void> {
    if (this.hasStarted) return;
    this.hasStarted = true;
    const reading = await this.track("Reading", call(this.limits(), "read", this.rules));
    this.reading = reading.result;
    this.follow();
    await this.proveAll(Math.min(FIRST_MILLISECONDS, this.milliseconds));
    await this.proveAll(this.milliseconds);
  }

  stop(): void {
    this.control.abort();
    for (const slot of this.slots) slot?.control.abort();
  }

  /** Starts the calls that the chosen view needs. The clashes are counted in every view. */
  follow(): void {
    const { rules, milliseconds } = this;
    const { view, term, formula } = this.work();
    if (this.reading && !isRefusal(this.reading)) {
      this.use("pairs", "", "Finding clashes", rules, milliseconds);
      if (view === "complete") {
        this.use("complete", "", "Completing", rules, milliseconds);
      } else if (view === "normalise" && term.trim()) {
        this.use("normalise", term, "Normalising", rules, term, milliseconds);
      } else if (view === "formula" && formula.trim()) {
        this.use("decide", formula, "Deciding", rules, formula, milliseconds);
      }
    }
    this.onChange();
  }

  /** Ends the call about a term or formula that has been edited. */
  forget(name: Tool): void {
    this.tools[name]?.control.abort();
    this.tools[name] = undefined;
  }

  private use<Name extends Tool>(
    name: Name,
    question: string,
    what: string,
    ...values: Parameters<Calls[Name]>
  ): void {
    if (this.tools[name]?.question === question) return;
    this.forget(name);
    const slot: Slot<Name> = { question, control: new AbortController() };
    Object.assign(this.tools, { [name]: slot });
    const reply = call(this.limits(slot.control), name, ...values);
    void this.track(what, reply).then(({ result }) => {
      slot.result = result;
      this.onChange();
    });
  }

  private get slots(): (Slot<Tool> | undefined)[] {
    return Object.values(this.tools);
  }

  /** Tries each property that has no answer yet, the chosen one first. */
  private async proveAll(milliseconds: number): Promise<void> {
    const waiting = new Set(this.properties.filter((it) => !this.answers.has(it)));
    for (;;) {
      const property = [this.property, ...waiting].find((it) => it && waiting.has(it));
      if (!property) return;
      waiting.delete(property);
      const limits = { signal: this.control.signal, milliseconds };
      const reply = call(limits, "prove", this.rules, property, milliseconds);
      const { result, wasCutShort } = await this.track(`Working on ${property}`, reply);
      if (!wasCutShort || milliseconds === this.milliseconds) this.answers.set(property, result);
      this.onChange();
    }
  }

  private limits(control: AbortController = this.control): Limits {
    return { signal: control.signal, milliseconds: this.milliseconds };
  }

  private async track<T>(what: string, reply: Promise<T>): Promise<T> {
    const key = Symbol();
    this.running.set(key, { what, since: performance.now() });
    this.onChange();
    return reply.finally(() => this.running.delete(key));
  }
}
