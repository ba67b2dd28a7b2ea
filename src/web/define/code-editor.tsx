import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';

export interface Problem extends Diagnostic {
  readonly severity: 'error' | 'warning';
}

export interface EditorHandle {
  /** Can be undone. */
  replace(text: string): void;
  goTo(place: Pick<Diagnostic, 'line' | 'column'>): void;
  /** Does nothing unless the editor still holds the text that they are about. */
  mark(text: string, problems: readonly Problem[]): void;
}

const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: 'var(--accent-text)' },
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: [tags.comment, tags.separator, tags.squareBracket, tags.brace, tags.meta], color: 'var(--quiet)' },
]);

function offsetOf(doc: Text, { line = 1, column = 1 }: Pick<Diagnostic, 'line' | 'column'>): number {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return Math.min(from + column - 1, to);
}

const handleOf = (view: EditorView): EditorHandle => ({
  replace: (text) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } }),
  goTo(place) {
    view.dispatch({ selection: { anchor: offsetOf(view.state.doc, place) }, scrollIntoView: true });
    view.focus();
  },
  mark(text, problems) {
    const { doc } = view.state;
    if (doc.toString() !== text) return;
    const marks = problems.map(({ severity, message, hint, ...place }) => {
      const from = offsetOf(doc, place);
      const [word] = /^[^\s,()[\]{}]*/.exec(doc.sliceString(from, doc.lineAt(from).to))!;
      return { from, to: from + word.length, severity, message: hint ? `${message}\n${hint}` : message };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  },
});

interface EditorProps {
  name: string;
  initial: string;
  isReadOnly: boolean;
  handle: RefObject<EditorHandle | null>;
  onChange: (text: string) => void;
}

/** Tab is left to move the focus, so that the keyboard is never trapped. */
export function CodeEditor({ name, initial, isReadOnly, handle, onChange }: EditorProps): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(onChange);
  latest.current = onChange;
  useLayoutEffect(() => {
    const view = new EditorView({
      parent: parent.current!,
      doc: initial,
      extensions: [
        basicSetup,
        /\.ya?ml$/i.test(name) ? yaml() : [],
        syntaxHighlighting(HIGHLIGHTS),
        lintGutter(),
        // On a phone, wrapping would hide the indentation.
        matchMedia('(min-width: 56rem)').matches ? EditorView.lineWrapping : [],

        EditorState.readOnly.of(isReadOnly),
        EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}`, tabindex: '0' }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && latest.current(state.doc.toString()),
        ),
      ],
    });
    handle.current = handleOf(view);
    return () => view.destroy();
  }, []);
  return <div class="editor" ref={parent} />;
}
