/** Colours for comments, keywords and arrows. They are a guess: only the prover reads the rules. */

import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";

const SECTION =
  /^(?:VAR|RULES|SIG|COMMENT|CONDITIONTYPE|CONDITION|THEORY|REPLACEMENT-MAP|format|fun|sort|rule)(?=\s|$)/;

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  const before = stream.string.slice(0, stream.pos);
  const startsLine = !/\S/.test(before);
  const isApart = startsLine || /\s/.test(before.slice(-1));
  if (isApart && stream.match(/^(?:#|\/\/|;)(?:\s.*|$)/)) return "comment";
  if (startsLine && stream.match(/^vars\b/)) return "keyword";
  if (startsLine && stream.match(/^[\w.-]+:(?=\s)/)) return "labelName";
  if (before.endsWith("(") && stream.match(SECTION)) return "keyword";
  if (isApart && stream.match(/^(?:->|→|=>|==?|if)(?=\s)/)) return "keyword";
  if (!stream.match(/^[\w']+/)) stream.next();
  return null;
}

export const colours = [StreamLanguage.define({ token }), syntaxHighlighting(classHighlighter)];
