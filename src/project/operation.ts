import { fail, type Place } from '../core/index.js';
import type { Argument, Namespaces, TextSyntax } from '../language/index.js';
import type { Row, RunContext } from '../plan/index.js';
import type { Data } from './loading/load-data.js';

export interface OperationContext extends RunContext {
  /** Loads the data, which most operations do without. */
  data(): Promise<Data>;
}

export type Apply = (
  inputs: readonly (readonly Row[])[],
  context: OperationContext,
) => readonly Row[] | Promise<readonly Row[]>;

/** Where an operation is called. */
export interface CallSite {
  readonly at: Place;
  /** How to write the call, as a hint. */
  readonly usage: string;
  readonly namespaces: Namespaces;
}

/** A statement that works on results. Its arguments are results, then settings, then perhaps a name to store under. */
export interface Operation {
  readonly usage: string;
  readonly inputs: number;
  /** How many of the arguments after the results are settings. */
  countSettings(rest: readonly Argument[]): number;
  /** Whether it only picks from its input's rows, and so leaves them ranked and countable. */
  readonly isSelection?: boolean;
  readonly isShown?: boolean;
  prepare(settings: readonly Argument[], site: CallSite): Apply;
}

export const requireText = (argument: Argument, { usage }: CallSite): TextSyntax =>
  argument.kind === 'text'
    ? argument
    : fail('invalid-argument', 'This must be a name or a number.', argument.at, usage);
