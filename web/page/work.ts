/** What the user has entered, and how it is kept: in a link, and in the browser's storage. */

export const VIEWS = ["answer", "clashes", "complete", "normalise", "formula"] as const;
export type View = (typeof VIEWS)[number];

export interface Work {
  rules: string;
  property: string;
  view: View;
  term: string;
  formula: string;
}

export const BLANK: Work = { rules: "", property: "CR", view: "answer", term: "", formula: "" };

/** More text than this is a job for the command. */
export const MOST_CHARACTERS = 200_000;

const STORAGE_KEY = "koblenz-work-1";

/** The fragment of a link, without its `#`. Links are kept, so its keys never change. */
export function encode(work: Work): string {
  const keys = Object.keys(BLANK) as (keyof Work)[];
  const needed = keys.filter((key) => key === "rules" || work[key] !== BLANK[key]);
  return new URLSearchParams(needed.map((key) => [key, work[key]])).toString();
}

export function decode(fragment: string): Work | undefined {
  const fields = new URLSearchParams(fragment);
  const rules = fields.get("rules");
  if (rules === null) return undefined;
  return {
    // The editor has only one kind of line end.
    rules: rules.replace(/\r\n?/g, "\n"),
    property: fields.get("property")?.toUpperCase() ?? BLANK.property,
    view: VIEWS.find((view) => view === fields.get("view")) ?? BLANK.view,
    term: fields.get("term") ?? "",
    formula: fields.get("formula") ?? "",
  };
}

export function isTooLarge({ rules, term, formula }: Work): boolean {
  return [rules, term, formula].some((text) => text.length > MOST_CHARACTERS);
}

/** Keeps the work for this tab, and for the next new one. False if the browser forbids it. */
export function save(work: Work): boolean {
  try {
    sessionStorage.setItem(STORAGE_KEY, encode(work));
    localStorage.setItem(STORAGE_KEY, encode(work));
    return true;
  } catch {
    return false;
  }
}

export function restore(): Work | undefined {
  try {
    return decode(sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY) ?? "");
  } catch {
    return undefined;
  }
}
