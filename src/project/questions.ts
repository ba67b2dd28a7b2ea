import {
  counted,
  diagnostic,
  Diagnostics,
  foldName,
  LoriError,
  type Diagnostic,
  type Source,
} from '../core/index.js';
import {
  absentScript,
  Attempt,
  complete,
  extentScript,
  isOpen,
  partsOf,
  printScript,
  reversedScript,
  sentenceFor,
  shareScript,
  startersFor,
  understand,
  type Completion,
  type Extent,
  type PredicateEntry,
  type Statement,
  type Topic,
  type Understanding,
  type Unplaced,
} from '../language/index.js';
import type { Names, RunContext } from '../plan/index.js';
import { showResult, type Outcome } from '../results/index.js';
import { lexiconOf } from './lexicon.js';
import type { Data } from './loading/data.js';
import { INLINE_SCRIPT, type RunOptions } from './query-options.js';

const COMPLETIONS = 20;
/** In place of those that turn out to have no rows. */
const SPARE_COMPLETIONS = 5;
/** How many rows the answer's sentence may look at. */
const ROWS = { listing: 50, summary: 2000 };

/** A name, and where it stands. */
interface FoundName {
  readonly name: string;
  readonly predicate: string;
  readonly field: string;
}

const extents = new WeakMap<PredicateEntry, Extent | undefined>();

/** Answers and completes questions in English, at one time of asking. */
export class Questions {
  /** A store may change at any time, so nothing that it said is kept. */
  private readonly extents: typeof extents;

  constructor(
    private readonly data: Data,
    private readonly context: Omit<RunContext, 'warnings'>,
    private readonly runScript: (
      source: Source,
      statements: readonly Statement[],
      options?: RunOptions,
    ) => Promise<Outcome>,
    isRemote: boolean,
  ) {
    this.extents = isRemote ? new WeakMap() : extents;
  }

  async answer(source: Source, { explain, previous, overview }: RunOptions): Promise<Outcome> {
    const { question, interpretation, statements, warnings, isFollowUp } = await this.understand(
      source,
      previous,
    );
    const outcome = await this.run(statements, { explain });
    const result = outcome.results.at(-1)!;
    const [absent, share] = [absentScript(question), shareScript(question)];
    const answer = sentenceFor(question, {
      ...showResult(result, { limit: question.request.measures.length > 0 ? ROWS.summary : ROWS.listing }),
      subjects: result.table.column('subject').encoding.distinct.length,
      isWeighted: result.table.info.isWeighted,
      absent: absent && Number((await this.valuesOf(absent))[0]),
      share: share && (((await this.valuesOf(share))[0] ?? undefined) as number | undefined),
    });
    return {
      ...outcome,
      warnings: [...warnings, ...(await this.reversedRows(question)), ...outcome.warnings],
      readsClock: outcome.readsClock || this.context.clock.wasRead,
      interpretation: { ...interpretation, answer },
      reading: overview
        ? { isFollowUp, parts: await this.attempting((attempt) => partsOf(question, attempt)) }
        : undefined,
    };
  }

  private async reversedRows(question: Understanding['question']): Promise<Diagnostic[]> {
    const script = reversedScript(question);
    const count = script && Number((await this.valuesOf(script))[0]);
    const message = `Left out ${counted(count ?? 0, 'row')} in which the second date comes before the first.`;
    return count ? [diagnostic('assumed-reading', message)] : [];
  }

  understand(source: Source, previous?: string): Promise<Understanding> {
    const lexicon = lexiconOf(this.data, this.context);
    return this.read((extentOf) => understand(source, lexicon, this.context.clock, { previous, extentOf }));
  }

  /** Questions to begin with, each of which has rows. */
  async starters(name: string, topic?: Topic): Promise<string[]> {
    const candidates = await this.attempting((attempt) => {
      const predicate = attempt.lexicon.predicates.find((each) => each.name === name)!;
      return isOpen(predicate) ? startersFor(predicate, topic, attempt) : [];
    });
    const found: string[] = [];
    for (const { text, witness } of candidates)
      if (!witness || (await this.hasRows(witness))) found.push(text);
    return found;
  }

  /** What may come next, where a question that has rows can follow from it. */
  async complete(text: string, limit = COMPLETIONS): Promise<Completion[]> {
    const candidates = await this.attempting((attempt) => {
      const some = [];
      for (const each of complete(attempt.withText(text), limit))
        if (some.push(each) >= limit + SPARE_COMPLETIONS) break;
      return some;
    });
    const hasRows = new Map<string, boolean>();
    const found: Completion[] = [];
    for (const { witness, ...completion } of candidates) {
      const { text: script } = printScript(witness).source;
      // Only a name or a time narrows the events down.
      const narrows = completion.kind === 'name' || completion.kind === 'time';
      if (narrows && found.length < limit && !hasRows.has(script))
        hasRows.set(script, await this.hasRows(witness));
      if (found.length < limit && (!narrows || hasRows.get(script))) found.push(completion);
    }
    return found;
  }

  /** The names in the data that are a text, begin with it or resemble it, the likeliest first. */
  names(text: string, limit: number): Promise<FoundName[]> {
    const fields = lexiconOf(this.data, this.context).predicates.flatMap(({ name: predicate, vocabulary }) =>
      vocabulary.fields.flatMap(({ name: field, names }) =>
        names && !names.isComputed ? { predicate, field, names } : [],
      ),
    );
    const finders: ((names: Names) => string[])[] = [
      (names) =>
        names.fit(text) === 'here'
          ? [names.startingWith(foldName(text), 1).find((name) => foldName(name) === foldName(text)) ?? text]
          : [],
      (names) => names.startingWith(foldName(text), limit),
      (names) => names.resembling(text),
    ];
    return this.read(() => {
      const found = finders.flatMap((find) =>
        fields.flatMap(({ names, ...place }) => find(names).map((name) => ({ name, ...place }))),
      );
      return [...new Map(found.map((each) => [JSON.stringify(each), each])).values()].slice(0, limit);
    });
  }

  private attempting<T>(work: (attempt: Attempt) => T): Promise<T> {
    const lexicon = lexiconOf(this.data, this.context);
    return this.read((extentOf) => work(new Attempt('', lexicon, this.context.clock, extentOf)));
  }

  /** The grammar cannot wait for a query. So it reads with the extents that are known, and again with those that it lacked. */
  private async read<T>(
    work: (extentOf: (predicate: PredicateEntry) => Extent | undefined) => T,
  ): Promise<T> {
    const wanted = new Set<PredicateEntry>();
    const extentOf = (predicate: PredicateEntry): Extent | undefined => {
      if (!this.extents.has(predicate) && isOpen(predicate)) wanted.add(predicate);
      return this.extents.get(predicate);
    };
    const attempt = (): Promise<T> =>
      this.data.backend.withNames(() => work(extentOf), { ...this.context, warnings: new Diagnostics() });
    try {
      const outcome = await attempt();
      if (wanted.size === 0) return outcome;
    } catch (error) {
      if (!(error instanceof LoriError) || wanted.size === 0) throw error;
    }
    for (const predicate of wanted) {
      const [first, last] = await this.valuesOf(extentScript(predicate.name));
      this.extents.set(
        predicate,
        typeof first === 'string' && typeof last === 'string' ? [first, last] : undefined,
      );
    }
    return attempt();
  }

  private run(statements: readonly Unplaced<Statement>[], options?: RunOptions): Promise<Outcome> {
    const script = printScript(statements, INLINE_SCRIPT);
    return this.runScript(script.source, script.statements, options);
  }

  private async hasRows(statements: readonly Unplaced<Statement>[]): Promise<boolean> {
    return (await this.run(statements)).results.at(-1)!.total > 0;
  }

  /** Those of a script that gives one row. */
  private async valuesOf(statements: readonly Unplaced<Statement>[]): Promise<unknown[]> {
    return Object.values(showResult((await this.run(statements)).results.at(-1)!, {}).rows[0]!.values);
  }
}
