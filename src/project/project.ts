import { resolve } from 'node:path';
import {
  Algebra,
  Budget,
  Clock,
  sourceOf,
  T_NORMS,
  type AnnotationDomain,
  type Builtin,
  type Source,
} from '../core/index.js';
import { isOnlyAppendedTo, type Change } from '../data/index.js';
import type { Progress } from '../data/sources/load-files.js';
import { isScript, parseScript, type Completion, type Lexicon, type Statement } from '../language/index.js';
import { plansOf, rewrite, type RunContext } from '../plan/index.js';
import { ResultStore, toAnswer, type Answer, type Outcome, type Results } from '../results/index.js';
import type { ProjectFiles } from './files/parse-project.js';
import { readProject } from './files/read-project.js';
import type { Settings } from './files/settings.js';
import { lexiconOf } from './lexicon.js';
import { Cache, type Snapshots } from './loading/cache.js';
import type { Data } from './loading/data.js';
import { define, type Definitions } from './loading/definitions.js';
import { loadData, withLayers } from './loading/load-data.js';
import { membershipIn } from './loading/membership-graph.js';
import type { Layer } from './loading/tails.js';
import { planScript } from './plan-script.js';
import {
  INLINE_QUESTION,
  INLINE_SCRIPT,
  instantOf,
  refuseStoring,
  requireShortScript,
  requireTypes,
  type QueryOptions,
  type RunOptions,
} from './query-options.js';
import { Questions } from './questions.js';
import { OpenedResults, ScriptRun } from './script-run.js';

export interface OpenOptions {
  readonly domains?: readonly AnnotationDomain[];
  readonly builtins?: readonly Builtin[];
  readonly results?: Results;
  readonly lenient?: boolean;
  readonly cache?: Snapshots;
  readonly onProgress?: (progress: Progress) => void;
}

/** An open project. The CLI, the server and the library all ask through it. */
export class Project {
  readonly settings: Settings;
  readonly results: Results;
  isLoaded = false;
  private loading: Promise<Data> | undefined;
  private isClosed = false;

  private constructor(
    readonly root: string,
    readonly files: ProjectFiles,
    private readonly options: OpenOptions,
    readonly algebra: Algebra,
    /** Replaced once the data is read, if that defines fuzzy sets. */
    public definitions: Definitions,
  ) {
    this.settings = files.settings;
    this.results = options.results ?? new ResultStore(root, files.settings.calendar, new Cache(root));
  }

  /** Reads and checks the definitions. The data waits until something needs it. */
  static async open(folder: string, options: OpenOptions = {}): Promise<Project> {
    const root = resolve(folder);
    return Project.of(root, await readProject(root, options.lenient), options);
  }

  static async of(root: string, files: ProjectFiles, options: OpenOptions = {}): Promise<Project> {
    const algebra = new Algebra(T_NORMS[files.settings.logic], options.domains);
    const project = new Project(root, files, options, algebra, define(files, undefined, options.builtins));
    if (!project.definitions.isComplete) await project.data();
    return project;
  }

  data(): Promise<Data> {
    return (this.loading ??= loadData(this.files, this.definitions, {
      algebra: this.algebra,
      cache: this.options.cache ?? new Cache(this.root),
      onProgress: this.options.onProgress,
    }).then((data) => {
      this.definitions = data.definitions;
      this.isLoaded = true;
      return data;
    }));
  }

  /** The project with these YAML files too, each in place of any of its name. The data and its closure are shared. */
  async withDefinitions(sources: readonly Source[], notes: Data['warnings'] = []): Promise<Project> {
    const data = await this.data();
    const replaced = (own: readonly Source[], isMembership: boolean): Source[] => [
      ...own.filter(({ file }) => !sources.some((each) => each.file === file)),
      ...sources.filter(({ file }) => file.startsWith('membership/') === isMembership),
    ];
    const { mappings, membership } = this.files;
    const files = {
      ...this.files,
      mappings: replaced(mappings, false),
      membership: replaced(membership, true),
    };
    const definitions = define(files, membershipIn(data.asserted), this.options.builtins);
    return this.withData(files, { ...data, definitions, warnings: [...data.warnings, ...notes] });
  }

  /** The project with what was appended to its files. Undefined if that takes a full load. */
  async withLayers(layers: readonly Layer[]): Promise<Project | undefined> {
    const own = await this.data();
    const data = await withLayers(own, layers, this.files, this.algebra);
    return data === own ? this : data && this.withData(this.files, data);
  }

  /** The project as its folder now is, or would be after a change. */
  async reopened(change?: Change): Promise<Project> {
    const project = await Project.of(
      this.root,
      await readProject(this.root, this.options.lenient, change),
      this.options,
    );
    await project.data();
    return project;
  }

  private withData(files: ProjectFiles, data: Data): Project {
    const options = { ...this.options, results: this.results };
    const project = new Project(this.root, files, options, this.algebra, data.definitions);
    project.loading = Promise.resolve(data);
    project.isLoaded = true;
    return project;
  }

  async query(script: string, options: QueryOptions = {}): Promise<Answer> {
    requireTypes('script', script, options);
    return toAnswer(await this.run(sourceOf(INLINE_SCRIPT, script), options), options);
  }

  async ask(question: string, options: QueryOptions = {}): Promise<Answer> {
    requireTypes('question', question, options);
    return toAnswer(await this.answer(sourceOf(INLINE_QUESTION, question), options), options);
  }

  /** Runs a question in English. */
  async answer(question: Source, options: RunOptions = {}): Promise<Outcome> {
    return (await this.questions(options)).answer(question, options);
  }

  /** Runs a script or a question, whichever it is, and stores nothing. */
  runExample(source: Source, isCancelled?: RunOptions['isCancelled']): Promise<Outcome> {
    const options = { store: false, isCancelled };
    return isScript(source.text) ? this.run(source, options) : this.answer(source, options);
  }

  /** What may come next in a question. */
  async complete(text: string, options: QueryOptions = {}): Promise<Completion[]> {
    return (await this.questions(options)).complete(text, options.limit);
  }

  async questions({ now = new Date(), isCancelled }: RunOptions = {}): Promise<Questions> {
    if (this.isClosed) throw new Error('The project is closed');
    return new Questions(
      await this.data(),
      this.contextAt(now, isCancelled),
      (source, statements, own) => this.run(source, { ...own, now, isCancelled, store: false }, statements),
      !!this.settings.endpoint,
    );
  }

  async vocabularyAt(now: string | Date): Promise<[Lexicon, Clock]> {
    if (this.isClosed) throw new Error('The project is closed');
    const context = this.contextAt(now);
    return [lexiconOf(await this.data(), context), context.clock];
  }

  async run(
    source: Source,
    {
      now = new Date(),
      store = true,
      explain = false,
      isCancelled,
      isReadOnly,
      isUnoptimized,
    }: RunOptions = {},
    statements?: readonly Statement[],
  ): Promise<Outcome> {
    if (this.isClosed) throw new Error('The project is closed');
    const { limits } = this.settings;
    requireShortScript(source, limits);
    const opened = new OpenedResults(this.results);
    const [planned, context] = await planScript(
      statements ?? parseScript(source, limits.nesting),
      this,
      opened,
      () => this.contextAt(now, isCancelled),
    );
    if (isReadOnly && store) refuseStoring(planned);
    const mayHaveEndpointNodes =
      !!this.settings.endpoint || plansOf(planned).some(({ kind }) => kind === 'stored');
    return new ScriptRun(
      {
        source,
        context: { ...context, explanations: explain ? [] : undefined, isUnoptimized, mayHaveEndpointNodes },
        store: this.results,
        isStoring: store,
        data: () => this.data(),
        isCurrent: async (fingerprint) => {
          const file = this.files.data.find(({ name }) => name === fingerprint.file);
          return file !== undefined && isOnlyAppendedTo(file.path, fingerprint);
        },
      },
      opened,
    ).run(isUnoptimized ? planned : rewrite(planned));
  }

  contextAt(now: string | Date, isCancelled?: () => boolean): Omit<RunContext, 'warnings'> {
    const { calendar, logic, limits } = this.settings;
    return {
      tNorm: T_NORMS[logic],
      algebra: this.algebra,
      time: { calendar, approximate: this.definitions.engine.membership.approximate },
      clock: new Clock(calendar, instantOf(now, calendar)),
      budget: new Budget(limits, isCancelled),
    };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.loading = undefined;
  }
}
