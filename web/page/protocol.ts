/** The calls of the Rust crate (src/lib.rs), and the messages between the page and its workers. */

export type Answer = "YES" | "NO" | "MAYBE";

/** A place in the rules. All counts are in characters, from 1. */
export interface Place {
  line: number;
  column: number;
  length?: number;
}

export interface Remark {
  message: string;
  place?: Place;
}

/** Why a call has no result: bad input, a search that gave up, or a worker that had to end. */
export interface Refusal extends Remark {
  refusal: "ERROR" | "MAYBE" | "STOPPED" | "CRASHED";
}

export interface Reading {
  summary: string;
  properties: string[];
  warnings: Remark[];
}

/** A number is a place in `terms`. An arrow's flag says that it stands for several steps. */
export interface Drawing {
  terms: string[];
  arrows: [number, number, boolean][];
  convertible: [number, number][];
  ends: number[];
}

export interface Outcome {
  answer: Answer;
  method: string | null;
  explanation: string;
  certificate: string | null;
  drawing: Drawing | null;
}

export interface Citation {
  line: number;
  name: string | null;
  rule: string;
}

export interface Pair {
  rules: [Citation, Citation];
  peak: string;
  ends: [string, string];
  conditions: string[];
  /** Under conditions or a replacement map, an instance of the peak that shows a clash. */
  instance: string | null;
  status: "clash" | "open";
  closingRule: string | null;
}

export interface Pairs {
  total: number;
  clashes: number;
  open: number;
  /** The first of the pairs that do not join. */
  unjoined: Pair[];
  /** What the pairs leave unsaid. Only plain rules have no such notes. */
  notes: string[];
  undeclared: string[];
}

export interface Completion {
  text: string;
  /** Each rule, and whether it is new. */
  rules: [string, boolean][];
}

export interface Normalisation {
  normalForm: string;
  explanation: string;
}

export interface Calls {
  read(rules: string): Reading;
  prove(rules: string, property: string, milliseconds: number): Outcome;
  decide(rules: string, formula: string, milliseconds: number): Outcome;
  pairs(rules: string, milliseconds: number): Pairs;
  add(rules: string, rule: string, variables: string): { text: string };
  complete(rules: string, milliseconds: number): Completion;
  normalise(rules: string, term: string, milliseconds: number): Normalisation;
  convert(rules: string, ending: string): { text: string };
}

export type Result<Name extends keyof Calls> = ReturnType<Calls[Name]> | Refusal;

export interface Request {
  module: WebAssembly.Module;
  name: keyof Calls;
  values: unknown[];
}

/** A worker says when it starts on a request, and then how it ended. */
export type Report =
  | { kind: "started" }
  | { kind: "done"; json: string; milliseconds: number; memory: number }
  | { kind: "crashed"; message: string };

export function isRefusal(result: object): result is Refusal {
  return "refusal" in result;
}
