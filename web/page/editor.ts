/** The editor for the rules: CodeMirror, with marks for faults and for chosen rules. */

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import * as view from "@codemirror/view";

import { colours } from "./colours";
import type { Place, Remark } from "./protocol";
import { MOST_CHARACTERS } from "./work";

const { Decoration, EditorView } = view;

const setMarks = StateEffect.define<view.DecorationSet>();
const marks = StateField.define<view.DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) =>
    change.effects.find((effect) => effect.is(setMarks))?.value ??
    (change.docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export interface Listeners {
  /** The user has changed the text. */
  onEdit: (text: string) => void;
  /** A change was refused, as the text would have had this length. */
  onTooLarge: (length: number) => void;
}

export class Editor {
  private readonly view: view.EditorView;
  private isReplacing = false;

  constructor(parent: HTMLElement, doc: string, { onEdit, onTooLarge }: Listeners) {
    const extensions = [
      view.lineNumbers(),
      view.highlightSpecialChars(),
      view.placeholder("For example: x + 0 -> x"),
      view.keymap.of([...defaultKeymap, ...historyKeymap]),
      history(),
      bracketMatching(),
      colours,
      marks,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Rules" }),
      EditorState.transactionFilter.of((change) => {
        if (change.newDoc.length <= MOST_CHARACTERS) return change;
        onTooLarge(change.newDoc.length);
        return [];
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !this.isReplacing) onEdit(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, doc, extensions });
  }

  /** Puts in another text, as one step of the history. */
  replace(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    this.isReplacing = true;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
    this.isReplacing = false;
  }

  showRemarks(severity: Diagnostic["severity"], remarks: Remark[]): void {
    const diagnostics = remarks.flatMap(({ message, place }) =>
      place ? [{ ...this.range(place), severity, message }] : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Marks whole lines, until the text changes. */
  markLines(lines: number[]): void {
    const starts = [...new Set(lines)].map((line) => this.range({ line, column: 1 }).from);
    const marked = starts.map((start) => Decoration.line({ class: "marked" }).range(start));
    this.view.dispatch({
      effects: [
        setMarks.of(Decoration.set(marked, true)),
        ...starts.map((start) => EditorView.scrollIntoView(start)),
      ],
    });
  }

  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.range(place).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** The prover counts characters, and the editor UTF-16 units. With no length, a word is meant. */
  private range({ line, column, length }: Place): { from: number; to: number } {
    const { state } = this.view;
    const { from: start, text } = state.doc.line(Math.min(line, state.doc.lines));
    const offset = (characters: number): number =>
      start + Array.from(text).slice(0, characters).join("").length;
    const from = offset(column - 1);
    const wordEnd = length ? undefined : state.wordAt(from)?.to;
    return { from, to: Math.max(wordEnd ?? 0, offset(column - 1 + (length ?? 1))) };
  }
}
