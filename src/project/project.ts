import { resolve } from 'node:path';
import { T_NORMS } from '../fuzzy/degree.js';
import { fail, sourceOf, type Source } from '../language/diagnostic.js';
import { parseScript } from '../language/parse-script.js';
import { counted, quoted } from '../language/wording.js';
import type { RunContext } from '../query/backend.js';
import { Budget, raiseLimit } from '../query/budget.js';
import { toAnswer, type Answer, type Outcome } from '../results/answer.js';
import { ResultStore } from '../results/result-store.js';
import { isOnlyAppendedTo } from '../sources/fingerprint.js';
import type { Progress } from '../sources/load-files.js';
import { Clock } from '../time/clock.js';
import { mendTime } from '../time/mend-time.js';
import { parseTime } from '../time/parse-time.js';
import { ScriptCompiler } from './compile-script.js';
import { loadData, type Data } from './load-data.js';
import { readProject, type Definitions } from './read-project.js';
import { ScriptRun } from './script-run.js';

export interface QueryOptions {
  /** What the script takes for `NOW`. Text without a zone is wall time in the project's. */
  readonly now?: string | Date;
  /** The most rows to show of each result. */
  readonly limit?: number;
  /** How many rows of each result to skip. */
  readonly offset?: number;
  /** False makes every `StoreResult` a `Let`. */
  readonly store?: boolean;
}

/** The name under which errors place a script that came from no file. */
export const INLINE_SCRIPT = '<script>';

/** An open project. The CLI, the server and the library all ask through it. */
export class Project {
  readonly results: ResultStore;
  private loading: Promise<Data> | undefined;
  private isClosed = false;

  private constructor(
    readonly root: string,
    readonly definitions: Definitions,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.results = new ResultStore(root, definitions.settings.calendar);
  }

  /** Reads and checks the definitions. The data waits until something needs it. */
  static async open(folder: string, onProgress?: (progress: Progress) => void): Promise<Project> {
    const root = resolve(folder);
    return new Project(root, await readProject(root), onProgress);
  }

  data(): Promise<Data> {
    return (this.loading ??= loadData(this.definitions, this.onProgress));
  }

  async query(script: string, options: QueryOptions = {}): Promise<Answer> {
    if (typeof script !== 'string') throw new TypeError('The script must be a string');
    for (const name of ['limit', 'offset'] as const) {
      const value = options[name] ?? 0;
      if (!(value >= 0 && Math.floor(value) === value))
        throw new RangeError(`${name} must be a whole number from 0 up`);
    }
    return toAnswer(await this.run(sourceOf(INLINE_SCRIPT, script), options), options);
  }

  async run(source: Source, { now, store = true }: QueryOptions = {}): Promise<Outcome> {
    if (this.isClosed) throw new Error('The project is closed');
    const { engine, settings } = this.definitions;
    const { scriptBytes } = settings.limits;
    if (Buffer.byteLength(source.text) > scriptBytes) {
      const message = `The script is longer than the limit of ${counted(scriptBytes, 'byte')}.`;
      fail('script-limit', message, undefined, `Split it, or ${raiseLimit('scriptBytes')}.`);
    }
    const context = this.contextAt(now);
    const statements = parseScript(source);
    const compiler = new ScriptCompiler(engine, context, () => this.results.names());
    const run = new ScriptRun({
      source,
      context,
      store: this.results,
      isStoring: store,
      data: () => this.data(),
      isCurrent: (fingerprint) => isOnlyAppendedTo(this.root, fingerprint),
    });
    return run.run(await compiler.compile(statements));
  }

  contextAt(now: QueryOptions['now']): Omit<RunContext, 'warnings'> {
    const { settings, engine } = this.definitions;
    const { calendar } = settings;
    return {
      tNorm: T_NORMS[settings.logic],
      time: { calendar, approximate: engine.membership.approximate },
      clock: new Clock(calendar, this.instantOf(now ?? new Date())),
      budget: new Budget(settings.limits),
    };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.loading = undefined;
  }

  private instantOf(now: string | Date): number {
    const span =
      typeof now === 'string' && !now.includes('/')
        ? parseTime(now, this.definitions.settings.calendar)
        : undefined;
    const instant = now instanceof Date ? Math.floor(now.getTime() / 1000) : span?.start;
    if (instant !== undefined && !Number.isNaN(new Date(instant * 1000).getTime())) return instant;
    return fail(
      'invalid-time',
      `The clock cannot be set to ${quoted(String(now))}.`,
      undefined,
      mendTime(String(now)),
    );
  }
}
