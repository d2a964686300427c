/** The menu of examples. The page opens on the first. */

import { BLANK, type Work } from "./work";

export interface Example {
  group: string;
  title: string;
  /** One line on what it shows. */
  shows: string;
  work: Work;
}

type Entry = [title: string, shows: string, rules: string[], question?: Partial<Work>];

const PRACTICE: Entry[] = [
  [
    "Two rules that disagree",
    "Each rule is sound, but what 0 - 0 becomes depends on which fires first.",
    [
      "# Edit me: the answers follow.",
      "vars x",
      "add_zero:  x + 0 -> x",
      "sub_zero:  x - 0 -> x",
      "negate:    0 - x -> -x",
    ],
    { term: "(0 - a) + (b - 0)" },
  ],
  [
    "A compiler's simplifier",
    "Peephole rules whose result depends on the order of the passes. Close the clashes one by one.",
    [
      "vars x",
      "add_zero:    x + 0 -> x",
      "sub_zero:    x - 0 -> x",
      "sub_self:    x - x -> 0",
      "negate:      0 - x -> -x",
      "neg_neg:     -(-x) -> x",
      "mul_one:     1 * x -> x",
      "mul_zero:    x * 0 -> 0",
      "double:      x * 2 -> x << 1",
      "shift_zero:  x << 0 -> x",
    ],
    { view: "clashes", term: "(a - a) - (b * 2 + 0)" },
  ],
  [
    "Addition and multiplication",
    "A functional program: no two rules overlap. Watch it compute two times two.",
    ["vars m n", "0 + n -> n", "s(m) + n -> s(m + n)", "0 * n -> 0", "s(m) * n -> n + m * n"],
    { view: "normalise", term: "s(s(0)) * s(s(0))" },
  ],
  [
    "Rules with conditions",
    "The conditions of the two rules can hold at once, and then the results differ.",
    [
      "vars n",
      "zero(0) -> true",
      "small(0) -> true",
      "small(s(0)) -> true",
      "size(n) -> none  if zero(n) == true",
      "size(n) -> few   if small(n) == true",
    ],
  ],
];

const TEXTBOOK: Entry[] = [
  [
    "Locally confluent, not confluent",
    "Every single fork joins, yet a and d never meet: Newman's lemma needs termination.",
    ["b -> a", "b -> c", "c -> b", "c -> d"],
    { formula: "WCR & ~CR" },
  ],
  [
    "No overlap, not confluent",
    "A repeated variable breaks confluence, though there is no critical pair.",
    ["vars x", "eq(x, x) -> yes", "eq(x, s(x)) -> no", "huge -> s(huge)"],
    { term: "eq(huge, huge)" },
  ],
  [
    "Unique normal forms, in one sense",
    "No term has two normal forms (UNR), but two normal forms are convertible (UNC).",
    ["a -> b", "a -> c", "c -> c", "d -> c", "d -> e"],
    { property: "UNC" },
  ],
  [
    "Combinatory logic",
    "Confluent since it is orthogonal, although it can compute for ever.",
    [
      "vars x y z",
      "((S @ x) @ y) @ z -> (x @ z) @ (y @ z)",
      "(K @ x) @ y -> x",
      "I @ x -> x",
      "true -> K",
      "omega -> ((S @ I) @ I) @ ((S @ I) @ I)",
    ],
    { term: "((S @ K) @ K) @ a" },
  ],
  [
    "Associativity and commutativity",
    "The rules loop, and are confluent all the same.",
    ["vars x y z", "x + y -> y + x", "(x + y) + z -> x + (y + z)"],
  ],
  [
    "Completing the group axioms",
    "Knuth and Bendix's procedure turns three equations into ten rules that decide them.",
    ["vars x y z", "e * x = x", "inv(x) * x = e", "(x * y) * z = x * (y * z)"],
    { view: "complete" },
  ],
  [
    "A question as a formula",
    "For left-linear rules with ground right sides, any first-order question is decidable.",
    ["idle -> busy", "busy -> done", "busy -> retry(idle)", "retry(x) -> idle"],
    { view: "formula", formula: "exists s (s ->+ s & s ->! done)" },
  ],
];

const FORMATS: Entry[] = [
  [
    "Lists, in COPS",
    "The competition's older format. The rules terminate and their critical pairs join.",
    [
      "(VAR x xs ys zs)",
      "(RULES",
      "  cat(nil, ys) -> ys",
      "  cat(cons(x, xs), ys) -> cons(x, cat(xs, ys))",
      "  cat(cat(xs, ys), zs) -> cat(xs, cat(ys, zs))",
      ")",
    ],
  ],
  [
    "Commutation, in ARI",
    "The competition's current format, with two systems: do their steps commute?",
    [
      "(format TRS :number 2)",
      "(fun not 1) (fun and 2) (fun true 0)",
      "(rule (not (not x)) x :index 1)",
      "(rule (and true x) x :index 2)",
    ],
    { property: "COM" },
  ],
];

const GROUPS = { "In practice": PRACTICE, "From the textbooks": TEXTBOOK, Formats: FORMATS };

export const EXAMPLES: Example[] = Object.entries(GROUPS).flatMap(([group, entries]) =>
  entries.map(([title, shows, lines, question]) => {
    const work = { ...BLANK, ...question, rules: lines.join("\n") + "\n" };
    return { group, title, shows, work };
  }),
);
