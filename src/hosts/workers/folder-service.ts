import { mkdir, readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { LoriError, oneAtATime, type Diagnostic } from '../../core/index.js';
import type { Progress } from '../../data/sources/load-files.js';
import type { Appending } from '../../project/index.js';
import { commitChange } from './commit-change.js';
import { FileWatcher } from './file-watcher.js';
import type { Image } from './image.js';
import type { Loaded, Loading } from './load.js';
import { overloaded, Pool } from './pool.js';
import {
  Versions,
  type Change,
  type Editor,
  type Receipt,
  type Service,
  type Trial,
  type Version,
} from './service.js';
import { cancellation, Thread } from './thread.js';

export interface FolderOptions {
  readonly lenient?: boolean;
  /** Of the first load. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called for each new version, and for each edit on disk that is broken. */
  readonly onReload?: (service: Service) => void;
}

const MOST_TRIALS = 2;
const APPENDER_IDLE_MS = 60_000;

/** Makes an empty folder a new project. A folder with other files is left alone: it is likely the wrong one. */
async function initializeIfEmpty(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => undefined);
  // If this fails, opening the project says what the folder lacks.
  if (names?.every((name) => name.startsWith('.'))) await mkdir(join(folder, 'data')).catch(() => undefined);
}

/** Serves the project in a folder from worker threads, and reloads it when its files change. */
export class FolderService implements Service, Editor {
  problems: readonly Diagnostic[] = [];
  readonly editor: Editor = this;
  private image: Image | undefined;
  private pool!: Pool;
  private readonly versions = new Versions();
  private readonly watcher: FileWatcher;
  /** Stays between appends, since it has the data open. */
  private appender: Thread | undefined;
  private appenderTimer: NodeJS.Timeout | undefined;
  private readonly loaders = new Set<Thread>();
  /** Reloads, changes and appends run one after another. */
  private readonly enqueue = oneAtATime();
  private isClosed = false;
  private trials = 0;

  private constructor(
    readonly root: string,
    private readonly options: FolderOptions,
  ) {
    this.watcher = new FileWatcher(root, {
      onAppended: (names) => this.reporting(() => this.catchUp(names)).then((isTaken) => isTaken ?? true),
      onChanged: () => this.reporting(async () => this.serve(await this.load())),
    });
  }

  static async open(folder: string, options: FolderOptions = {}): Promise<FolderService> {
    await initializeIfEmpty(folder);
    const service = new FolderService(resolve(folder), options);
    try {
      // Watching begins first, so that an edit during the load is not missed.
      await service.enqueue(async () => {
        await service.watcher.start();
        await service.serve(await service.load(undefined, options.onProgress));
      });
      return service;
    } catch (error) {
      await service.close();
      throw error;
    }
  }

  get current(): Version {
    return this.versions.current;
  }

  get workload(): Service['workload'] {
    return this.pool.workload;
  }

  async tryOut(change: Change, script: string | undefined, signal: AbortSignal): Promise<Trial> {
    if (this.trials >= MOST_TRIALS) throw overloaded(`${MOST_TRIALS} files are being checked already`);
    this.trials++;
    return this.inThread((thread) => {
      signal.addEventListener('abort', () => void thread.end());
      if (signal.aborted) throw cancellation();
      return thread.call('tryOut', [this.loading(change), script]);
    }).finally(() => this.trials--);
  }

  apply(change: Change, guard: () => Promise<void>): Promise<readonly Diagnostic[]> {
    return this.enqueue(async () => {
      await guard();
      const loaded = await this.load(change).catch((error: unknown) => this.acceptPartialFix(change, error));
      await guard();
      const commit = (): Promise<void> => commitChange(this.root, change);
      if (!('image' in loaded)) return commit().then(() => this.report(loaded));
      await this.watcher.passOver(change, commit);
      await this.serve(loaded);
      return loaded.summary.warnings;
    });
  }

  append(request: Appending): Promise<Receipt> {
    return this.enqueue(async () => {
      const { loaded, ...receipt } = await this.inAppender((thread) =>
        thread.call('append', [this.image!, this.loading(), request]),
      );
      await this.serve(loaded, loaded.image.base !== this.image!.base);
      return receipt;
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.watcher.close();
    await Promise.all([...this.loaders].map((thread) => thread.end()));
    await this.enqueue(async () => undefined);
    await this.appender?.end();
    if (this.image) await this.pool.close();
  }

  /** Accepts a fix to one broken file while others stay broken. Otherwise two broken files would block each other. */
  private acceptPartialFix({ name, tempFile }: Change, error: unknown): readonly Diagnostic[] {
    const broken = new Set(this.problems.map(({ file }) => file));
    const isOld = ({ file }: Diagnostic): boolean => file !== name && broken.has(file);
    if (broken.has(name) && error instanceof LoriError && error.diagnostics.every(isOld))
      return error.diagnostics;
    throw tempFile === undefined && error instanceof LoriError ? stillInUse(name, error) : error;
  }

  private async catchUp(names: readonly string[]): Promise<boolean> {
    const loading = this.loading();
    const loaded = await this.inAppender((thread) => thread.call('catchUp', [this.image!, loading, names]));
    if (loaded) await this.serve(loaded, loaded.image.base !== this.image!.base);
    // Only a full load can tell whether what was broken has been mended.
    return loaded !== undefined && (this.problems.length === 0 || loading.growing!.length > 0);
  }

  /** Runs work that no request waits for, so that its errors go to `problems`. */
  private reporting<T>(work: () => Promise<T>): Promise<T | undefined> {
    return this.enqueue(work).catch((error: unknown) => {
      this.report(
        error instanceof LoriError ? error.diagnostics : [{ code: 'internal', message: String(error) }],
      );
      return undefined;
    });
  }

  private report(problems: readonly Diagnostic[]): readonly Diagnostic[] {
    this.problems = problems;
    if (this.image && !this.isClosed) this.options.onReload?.(this);
    return problems;
  }

  /** `isOfAllFiles` is false if only what was appended has been read. */
  private async serve({ image, summary, sources }: Loaded, isOfAllFiles = true): Promise<void> {
    this.watcher.include(sources);
    const [previous, wasStale] = [this.image, this.problems.length > 0];
    this.image = image;
    if (image.digest === previous?.digest) return void (wasStale && isOfAllFiles && this.report([]));
    const serving = { image, limits: summary.limits };
    const pool = previous ? this.pool : new Pool(serving);
    this.pool = pool;
    const preparing = pool.prepare(serving);
    this.versions.next(summary, (job, signal) => pool.run(image, job, signal));
    if (previous && isOfAllFiles) this.report([]);
    await preparing;
  }

  private load(change?: Change, onProgress?: FolderOptions['onProgress']): Promise<Loaded> {
    return this.inThread((thread) => thread.call('load', [this.loading(change)]), onProgress);
  }

  private loading(change?: Change): Loading {
    return {
      root: this.root,
      isLenient: this.options.lenient ?? false,
      earlier: this.image?.snapshots ?? new Map(),
      change,
      growing: this.watcher.growing,
    };
  }

  /** Runs work in a new thread, because ending the thread frees all the memory that loading used. */
  private async inThread<T>(
    work: (thread: Thread) => Promise<T>,
    onProgress?: FolderOptions['onProgress'],
  ): Promise<T> {
    if (this.isClosed) throw cancellation();
    const thread = new Thread(undefined, onProgress);
    this.loaders.add(thread);
    try {
      return await work(thread);
    } finally {
      this.loaders.delete(thread);
      void thread.end();
    }
  }

  private async inAppender<T>(work: (thread: Thread) => Promise<T>): Promise<T> {
    if (this.isClosed) throw cancellation();
    clearTimeout(this.appenderTimer);
    const thread = (this.appender = this.appender?.isAlive ? this.appender : new Thread(undefined));
    try {
      return await work(thread);
    } finally {
      this.appenderTimer = setTimeout(() => void thread.end(), APPENDER_IDLE_MS).unref();
    }
  }
}

/** Without its file, a table's prefix is unknown in every line that has it. */
function stillInUse(name: string, error: LoriError): LoriError {
  const uses = error.diagnostics.filter(({ code }) => code === 'unknown-prefix');
  if (!name.startsWith('data/') || uses.length === 0) return error;
  return new LoriError(
    [...Map.groupBy(uses, ({ file }) => file)].map(([file, [first]]) => ({
      ...first!,
      message: `${name} cannot be deleted while ${file} reads it.`,
      hint: `First delete ${file}, or its predicates for this table.`,
    })),
  );
}
