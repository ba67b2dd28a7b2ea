import { escapeControls, excerptOf, whereIs, type Diagnostic } from '../../core/index.js';
import { clearProgress } from './progress.js';
import { oneLine, painterFor, widthOf } from './terminal.js';

const CONTEXT_BEFORE = 70;
const CONTEXT_AFTER = 50;

/** Prints diagnostics on standard error, each with its line and a caret. */
export function report(severity: 'error' | 'warning', diagnostics: readonly Diagnostic[]): void {
  const paint = painterFor(process.stderr);
  const colour = severity === 'error' ? 'red' : 'yellow';
  clearProgress();
  for (const diagnostic of diagnostics) {
    const { message, hint, column } = diagnostic;
    const where = whereIs(diagnostic);
    const lines = [
      `${where && `${paint('bold', oneLine(where))}: `}${paint(colour, severity)}: ${oneLine(message)}`,
    ];
    const excerpt = excerptOf(diagnostic);
    if (excerpt?.trim() && column !== undefined) {
      const [before, after] = splitAt(excerpt, column - 1);
      lines.push(`  ${before}${after}`, `  ${' '.repeat(widthOf(before))}${paint(colour, '^')}`);
    }
    if (hint) lines.push(`  ${paint('cyan', 'hint')}: ${oneLine(hint)}`);
    process.stderr.write(`${lines.join('\n')}\n`);
  }
}

function splitAt(line: string, offset: number): [before: string, after: string] {
  const show = (text: string): string => escapeControls(text.replaceAll('\t', ' '));
  const [from, to] = [Math.max(offset - CONTEXT_BEFORE, 0), offset + CONTEXT_AFTER];
  return [
    (from > 0 ? '…' : '') + show(line.slice(from, offset)),
    show(line.slice(offset, to)) + (to < line.length ? '…' : ''),
  ];
}
