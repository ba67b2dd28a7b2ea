import { mkdir, readdir, rename, rm, stat, unlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  compareText,
  Diagnostics,
  fail,
  LoriError,
  nameKey,
  type Calendar,
  type Diagnostic,
} from '../../core/index.js';
import {
  EncodingError,
  failToRead,
  locateFault,
  streamText,
  SyntaxFault,
  type TextFile,
} from '../../data/index.js';
import { refuseUnknownResult, RESULT_NAME } from '../../plan/index.js';
import { writeResults } from '../formats.js';
import type { Page, Result, ResultHeader } from '../result.js';
import { resultOf, type ResultContents } from './contents.js';
import { Copies, copyOf, isWorthCopying, stateOf, type CopyCache, type FileState } from './copies.js';
import { ResultFault } from './descriptions.js';
import type * as Reader from './read-result.js';
import {
  linkIfFree,
  removeAbandonedTempFiles,
  syncFolder,
  tempFileIn,
  unlessGone,
  writeDurably,
} from './temp-files.js';
import { failToWrite } from './write-faults.js';

const FOLDER = 'results';
const EXTENSION = '.trig';
const READ_ATTEMPTS = 5;

export function refuseTakenName(name: string): never {
  return fail('result-exists', `There is a result ${name} already.`, undefined, 'Choose another name.');
}

export interface ResultList {
  readonly total: number;
  readonly results: readonly ResultHeader[];
  readonly warnings: readonly Diagnostic[];
}

/** Where a project keeps its stored results. */
export type Results = Pick<ResultStore, keyof ResultStore>;

export type NamedResult = Result & { readonly name: string };

type Read<T> = (file: TextFile, spelling: string) => Promise<T>;

/** The parser takes long to load. */
const reader = (): Promise<typeof Reader> => import('./read-result.js');

/** The files in `results/`. Each is replaced in one step, so other processes see it whole, old or new. */
export class ResultStore {
  private readonly folder: string;
  private readonly copies: Copies;

  constructor(
    root: string,
    private readonly calendar: Calendar,
    cache: CopyCache,
  ) {
    this.copies = new Copies(cache);
    this.folder = join(root, FOLDER);
  }

  async names(): Promise<string[]> {
    const byKey = new Map((await this.spellings()).map((name) => [nameKey(name), name]));
    return [...byKey].sort(([a], [b]) => compareText(a, b)).map(([, name]) => name);
  }

  /** A file that cannot be read is left out with a warning, and hides no other. */
  async list({ offset = 0, limit = Infinity }: Page = {}): Promise<ResultList> {
    const names = await this.names();
    const results: ResultHeader[] = [];
    const warnings = new Diagnostics();
    for (const name of names.slice(offset, offset + limit)) {
      await this.open(name, async (file, spelling) =>
        (await reader()).readHeader(streamText(file), spelling),
      ).then(
        (header) => results.push(header),
        // Another process may have deleted it meanwhile.
        (error: unknown) => hasCode(error, 'unknown-result') || warnings.keep(error),
      );
    }
    return { total: names.length, results, warnings: warnings.all };
  }

  /** Changes whenever the result does; undefined if there is none. The name must be one of `names()`. */
  stamp(name: string): Promise<string | undefined> {
    return stat(this.pathOf(name)).then(
      ({ ino, size, ctimeMs }) => `${ino} ${size} ${ctimeMs}`,
      () => undefined,
    );
  }

  read(name: string): Promise<Result> {
    return this.open(name, async (file, spelling) => {
      const state = await stateOf(file.path);
      const copy = await this.copies.read(name, state);
      const contents = copy ?? (await (await reader()).readContents(streamText(file)));
      if (!copy && isWorthCopying(contents)) await this.copies.write(name, file.path, state, contents);
      return resultOf(contents, spelling, this.calendar);
    });
  }

  async delete(name: string): Promise<void> {
    await this.changing(`delete ${name}`, async () => {
      let spellings = await this.find(name);
      while (spellings.length > 0) {
        // The newest goes last, so that a crash brings no older one back.
        const oldest = spellings.at(-1)!;
        const isRemoved = await unlessGone(unlink(this.pathOf(oldest)));
        spellings = isRemoved ? spellings.slice(0, -1) : await this.newestFirst(name);
      }
    });
    await this.copies.remove(name);
  }

  write(results: readonly NamedResult[]): Promise<void> {
    return this.store(results, (name, tempFile) => this.replace(name, tempFile));
  }

  /** Refuses a name that is taken, even by another process at the same moment. */
  create(result: NamedResult): Promise<void> {
    return this.store([result], async (name, tempFile) => {
      while ((await this.spellings(name)).length === 0 && (await linkIfFree(tempFile, this.pathOf(name)))) {
        if ((await this.spellings(name)).length < 2) return;
        // Another process stored this name in another case. If both give way, both try again.
        await unlessGone(unlink(this.pathOf(name)));
      }
      refuseTakenName(name);
    });
  }

  /** Writes all the results out before any is put in place, so that a full disk stores none. */
  private async store(results: readonly NamedResult[], place: ResultStore['replace']): Promise<void> {
    if (results.length === 0) return;
    const staged = results.map((result) => ({ result, path: tempFileIn(this.folder) }));
    const copies: [FileState, ResultContents | undefined][] = [];
    await this.changing('store results', async () => {
      await mkdir(this.folder, { recursive: true });
      // Every time: whoever made the folder may have been killed before syncing its entry.
      await syncFolder(dirname(this.folder));
      await removeAbandonedTempFiles(this.folder);
      try {
        for (const { result, path } of staged) {
          await writeDurably(path, writeResults([result], 'TriG', {}));
          copies.push([await stateOf(path), copyOf(result)]);
        }
        for (const { result, path } of staged) await place(result.name, path);
      } finally {
        await Promise.all(staged.map(({ path }) => rm(path, { force: true })));
      }
    });
    for (const [index, { name }] of results.entries())
      await this.copies.write(name, this.pathOf(name), ...copies[index]!);
  }

  /**
   * The temporary file replaces the newest file of its name, then moves over those spelt in another case.
   * So at no step, whatever other processes do, is the name without a file or back at an older one.
   */
  private async replace(name: string, tempFile: string): Promise<void> {
    const [first, ...others] = [...(await this.newestFirst(name)), name].map((each) => this.pathOf(each));
    let current = first!;
    await rename(tempFile, current);
    for (const next of others) {
      if (next !== current && !(await unlessGone(rename(current, next)))) return;
      current = next;
    }
  }

  private async changing(action: string, change: () => Promise<void>): Promise<void> {
    try {
      await change();
      await syncFolder(this.folder);
    } catch (error) {
      failToWrite(FOLDER, action, error);
    }
  }

  /** Another process may delete or respell the file between finding and opening it. */
  private async open<T>(name: string, read: Read<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const [spelling] = await this.find(name);
      try {
        return await this.openFile(spelling!, read);
      } catch (error) {
        if (attempt === READ_ATTEMPTS || !hasCode(error, 'unreadable-file')) throw error;
      }
    }
  }

  private async openFile<T>(spelling: string, read: Read<T>): Promise<T> {
    const file = { path: this.pathOf(spelling), name: `${FOLDER}/${spelling}${EXTENSION}` };
    try {
      return await read(file, spelling);
    } catch (error) {
      const isSyntax = error instanceof SyntaxFault || error instanceof EncodingError;
      if (!isSyntax && !(error instanceof ResultFault)) throw error;
      const place = isSyntax ? (await locateFault(file, error)).diagnostics[0] : { file: file.name };
      const isNewer = !isSyntax && error.isNewer;
      const message = `The result ${spelling} cannot be read: ${error.message.replace(/\.$/, '')}.`;
      const hint = isNewer
        ? 'A later LORI stored it. Upgrade.'
        : 'Restore the file, run its script again, or delete it.';
      throw new LoriError([{ ...place, code: 'damaged-result', message, hint }]);
    }
  }

  /** Two processes can store one new name at once, in different cases. */
  private async newestFirst(name: string): Promise<string[]> {
    const spellings = await this.spellings(name);
    if (spellings.length < 2) return spellings;
    const times = await Promise.all(
      spellings.map((spelling) =>
        stat(this.pathOf(spelling)).then(
          ({ mtimeMs }) => mtimeMs,
          () => 0,
        ),
      ),
    );
    return spellings.toSorted((a, b) => times[spellings.indexOf(b)]! - times[spellings.indexOf(a)]!);
  }

  private async find(name: string): Promise<string[]> {
    const spellings = await this.newestFirst(name);
    return spellings.length > 0 ? spellings : refuseUnknownResult(name, await this.names());
  }

  /** The names of the files, or of those that spell one name. */
  private async spellings(name?: string): Promise<string[]> {
    const files = await readdir(this.folder).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' || error.code === 'ENOTDIR' ? [] : failToRead(FOLDER, error),
    );
    const names = files
      .filter((file) => file.endsWith(EXTENSION))
      .map((file) => file.slice(0, -EXTENSION.length));
    return names.filter(
      (each) => RESULT_NAME.test(each) && (name === undefined || nameKey(each) === nameKey(name)),
    );
  }

  private pathOf(name: string): string {
    return join(this.folder, name + EXTENSION);
  }
}

const hasCode = (error: unknown, code: string): boolean =>
  error instanceof LoriError && error.diagnostics[0]!.code === code;
