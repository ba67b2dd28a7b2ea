/** An error or a warning. Lines and columns count from 1. */
export interface Diagnostic {
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
  /** For a table that is ambiguous: each setting that would settle it, and how it reads some cells. */
  readonly readings?: readonly {
    readonly setting: string;
    readonly value: string | number;
    readonly cells: readonly (readonly [written: string, read: string])[];
  }[];
}

/** A text that someone wrote, with `\n` for its line ends. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface Place {
  readonly source: Source;
  readonly offset: number;
}

export const sourceOf = (file: string, text: string): Source => ({
  file,
  text: text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'),
});

// Kept beside the diagnostic, because its fields are a public format.
const excerpts = new WeakMap<Diagnostic, string>();

/** The line that a diagnostic points into, where it is known. */
export const excerptOf = (diagnostic: Diagnostic): string | undefined => excerpts.get(diagnostic);

export function withExcerpt(diagnostic: Diagnostic, line: string | undefined): Diagnostic {
  if (line !== undefined) excerpts.set(diagnostic, line);
  return diagnostic;
}

export function diagnostic(code: string, message: string, at?: Place, hint?: string): Diagnostic {
  if (!at) return { code, message, ...(hint && { hint }) };
  const { file, text } = at.source;
  const linesBefore = text.slice(0, at.offset).split('\n');
  const column = linesBefore.at(-1)!.length + 1;
  const lineEnd = text.indexOf('\n', at.offset);
  return withExcerpt(
    { code, message, file, line: linesBefore.length, column, ...(hint && { hint }) },
    text.slice(at.offset - column + 1, lineEnd < 0 ? undefined : lineEnd),
  );
}

/** `file:line:column`, as far as they are known. */
export const whereIs = ({ file, line, column }: Diagnostic): string =>
  [file, line, column].filter((part) => part !== undefined).join(':');

/** Bad input: a script, a project's file, or a limit passed. */
export class LoriError extends Error {
  override readonly name = 'LoriError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((each) => [whereIs(each), each.message].filter(Boolean).join(': ')).join('\n'));
  }
}

export function fail(code: string, message: string, at?: Place, hint?: string): never {
  throw new LoriError([diagnostic(code, message, at, hint)]);
}

const MOST_REPORTED = 100;

/** Gathers diagnostics, each once, so that all of them can be reported together. */
export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>();

  get all(): Diagnostic[] {
    return [...this.found.values()];
  }

  add(...diagnostics: readonly Diagnostic[]): void {
    for (const each of diagnostics) this.found.set(`${whereIs(each)} ${each.message}`, each);
  }

  /** Runs one piece of work and keeps its errors. Gives up once there are too many to read. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.keep(error);
      return undefined;
    }
  }

  keep(error: unknown): void {
    if (!(error instanceof LoriError)) throw error;
    this.add(...error.diagnostics);
    if (this.found.size >= MOST_REPORTED) {
      this.add(
        diagnostic('too-many-errors', 'Stopped looking for errors.', undefined, 'Mend these and try again.'),
      );
      throw new LoriError(this.all);
    }
  }

  throwIfAny(): void {
    if (this.found.size === 0) return;
    const files = [...new Set(this.all.map(({ file }) => file))];
    const order = (a: Diagnostic, b: Diagnostic): number =>
      files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0);
    throw new LoriError(this.all.sort(order));
  }
}

/** Maps every item, and throws the errors of all that failed together. */
export function mapOrFail<T, U>(items: readonly T[], work: (item: T) => U): U[] {
  let errors: Diagnostics | undefined;
  const results: U[] = [];
  for (const item of items) {
    try {
      results.push(work(item));
    } catch (error) {
      (errors ??= new Diagnostics()).keep(error);
    }
  }
  errors?.throwIfAny();
  return results;
}
