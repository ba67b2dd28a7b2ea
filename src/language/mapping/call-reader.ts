import { fail, suggest, type Clock, type Place } from '../../core/index.js';
import type { Graded, Variable } from '../../plan/index.js';
import { asDegree, type Fixed } from './constants.js';
import type { Membership } from './definitions.js';
import type { ExpandedArgument, ExpandedCall } from './expanded.js';

/** What turning a call into a condition needs to know of the call's surroundings. */
export interface CallContext {
  readonly clock: Clock;
  readonly membership: Membership;
  /** Whether a variable is a parameter of a definition that is only being checked. */
  isPlaceholder(argument: ExpandedArgument): boolean;
  /** A variable for a built-in to bind, which is compared with the argument if that has a value already. */
  output(argument: ExpandedArgument, givesNodes?: boolean): Variable;
}

/** Hands out a call's arguments in order, and complains of any that are missing or left over. */
export class CallReader {
  private next = 0;

  constructor(
    private readonly call: ExpandedCall,
    private readonly context: CallContext,
    private readonly usage: string,
    options: readonly string[],
  ) {
    for (const { name, at } of call.named.values()) {
      if (options.includes(name.toLowerCase())) continue;
      fail(
        'unknown-parameter',
        `${call.name} takes no argument called ${name}.`,
        at,
        suggest(name, options, this.hint),
      );
    }
  }

  private get hint(): string {
    return `Write ${this.call.name}(${this.usage}).`;
  }

  get remaining(): number {
    return this.call.args.length - this.next;
  }

  take(): ExpandedArgument {
    return this.call.args[this.next++] ?? this.demandMore();
  }

  takeIf(isWanted: (argument: ExpandedArgument) => boolean): ExpandedArgument | undefined {
    const argument = this.call.args[this.next];
    return argument && isWanted(argument) ? this.take() : undefined;
  }

  /** A setting that was given by name, or else in its position. */
  option(name: string, positional?: ExpandedArgument): ExpandedArgument | undefined {
    const named = this.call.named.get(name);
    if (named && positional)
      fail('repeated-argument', `${name} is given twice.`, named.at, 'Remove one of the two.');
    return named?.value ?? positional;
  }

  /** An argument that must be known before the data is read. Undefined for a placeholder. */
  fixed(argument: ExpandedArgument | undefined, what: string): Fixed | undefined {
    if (argument?.kind !== 'variable') return argument;
    if (this.context.isPlaceholder(argument)) return undefined;
    return fail(
      'invalid-argument',
      `The ${what} cannot come from the data.`,
      argument.at,
      'Write it out, or make it a parameter and give it.',
    );
  }

  /** Reads the cut or the degree's variable, which comes last. */
  finishGraded(): Graded {
    const last = this.takeIf(() => true);
    this.finish();
    const isOutput = last?.kind === 'variable' && !this.context.isPlaceholder(last);
    const cut = this.fixed(this.option('cut', isOutput ? undefined : last), 'cut');
    const degree = this.option('degree', isOutput ? last : undefined);
    if (degree && degree.kind !== 'variable') {
      fail(
        'invalid-argument',
        'degree takes a variable, which receives the degree.',
        degree.at,
        'For a threshold, write cut=0.6.',
      );
    }
    return { cut: cut ? asDegree(cut) : 0, degree: degree && this.context.output(degree), at: this.call.at };
  }

  finish(): void {
    if (this.remaining > 0) this.refuse(this.take().at);
  }

  demandMore(): never {
    return fail('missing-argument', `${this.call.name} needs more arguments.`, this.call.at, this.hint);
  }

  refuse(at: Place): never {
    return fail('too-many-arguments', `${this.call.name} has no use for this argument.`, at, this.hint);
  }
}
