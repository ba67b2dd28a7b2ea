import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { wholly, WORD_CHARACTERS } from '../language/characters.js';
import { Diagnostics, fail, LoriError, type Diagnostic, type Place } from '../language/diagnostic.js';
import { nameKey } from '../language/name-map.js';
import { quoted, suggest } from '../language/wording.js';
import { compareText } from '../rdf/names.js';
import { EncodingError } from '../sources/decoder.js';
import { locateFault, SyntaxFault } from '../sources/syntax-fault.js';
import { failToRead, streamText } from '../sources/text-file.js';
import type { Calendar } from '../time/calendar.js';
import { writeResults } from './formats.js';
import type * as Reader from './read-result.js';
import type { Page, Result, ResultHeader } from './result.js';

const FOLDER = 'results';
const EXTENSION = '.trig';
const NAME = wholly(`(?!-)[${WORD_CHARACTERS}-]{1,60}`);

/** A result's name is also a file's, so it can name nothing else. */
export function requireResultName(name: string, at?: Place): string {
  if (NAME.test(name)) return name.normalize();
  return fail(
    'invalid-name',
    `${quoted(name)} cannot name a result.`,
    at,
    'Use up to 60 letters, digits, _ and -.',
  );
}

export function refuseUnknownResult(name: string, known: readonly string[], at?: Place): never {
  const hint = suggest(name, known, `Store it first: … -> StoreResult(${name}).`);
  return fail('unknown-result', `There is no result ${name}.`, at, hint);
}

export interface ResultList {
  readonly total: number;
  readonly results: readonly ResultHeader[];
  readonly warnings: readonly Diagnostic[];
}

/** Where a project keeps its stored results. */
export type Results = Pick<ResultStore, keyof ResultStore>;

/** The files in `results/`. Each is replaced in one step, so other processes see it whole, old or new. */
export class ResultStore {
  private readonly folder: string;

  constructor(
    root: string,
    private readonly calendar: Calendar,
  ) {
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
      await this.open(name, (reader, text, spelling) => reader.readHeader(text, spelling)).then(
        (header) => results.push(header),
        (error: unknown) => warnings.keep(error),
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
    return this.open(name, (reader, text, spelling) => reader.readResult(text, spelling, this.calendar));
  }

  async delete(name: string): Promise<void> {
    await this.changing(`delete ${name}`, async () => {
      for (const spelling of await this.find(name)) await rm(this.pathOf(spelling), { force: true });
    });
  }

  /** Writes all the results out before any replaces another, so that a full disk stores none. */
  async write(results: readonly (Result & { readonly name: string })[]): Promise<void> {
    if (results.length === 0) return;
    const drafts = results.map((result) => ({ result, path: join(this.folder, `.${randomUUID()}.tmp`) }));
    await this.changing('store results', async () => {
      await mkdir(this.folder, { recursive: true });
      try {
        for (const { result, path } of drafts) await writeDurably(path, writeResults([result], 'TriG', {}));
        for (const { result, path } of drafts) await this.replace(result.name, path);
      } finally {
        await Promise.all(drafts.map(({ path }) => rm(path, { force: true })));
      }
    });
  }

  /** Takes over the file of a name spelt in another case first, so that there are never two. */
  private async replace(name: string, draft: string): Promise<void> {
    const former = (await this.spellings(name)).filter((spelling) => spelling !== name);
    for (const spelling of former) {
      await rename(this.pathOf(spelling), this.pathOf(name)).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'ENOENT') throw error;
      });
    }
    await rename(draft, this.pathOf(name));
  }

  private async changing(action: string, change: () => Promise<void>): Promise<void> {
    try {
      await change();
      // Windows cannot sync a folder.
      if (process.platform !== 'win32') await writeDurably(this.folder);
    } catch (error) {
      const { code, errno } = error as NodeJS.ErrnoException;
      if (errno === undefined) throw error;
      const isFull = code === 'ENOSPC' || code === 'EDQUOT';
      const message = `Cannot ${action}: ${isFull ? 'the disk is full' : `the folder cannot be written (${code})`}.`;
      const hint = `${isFull ? 'Free some space' : 'Make it writable'}. Let(…) names a result without storing it.`;
      throw new LoriError([{ code: 'storage', message, file: FOLDER, hint }]);
    }
  }

  private async open<T>(
    name: string,
    read: (reader: typeof Reader, text: AsyncIterable<string>, spelling: string) => Promise<T>,
  ): Promise<T> {
    const spelling = await this.newestOf(await this.find(name));
    const file = { path: this.pathOf(spelling), name: `${FOLDER}/${spelling}${EXTENSION}` };
    const reader = await import('./read-result.js');
    try {
      return await read(reader, streamText(file), spelling);
    } catch (error) {
      const isSyntax = error instanceof SyntaxFault || error instanceof EncodingError;
      if (!isSyntax && !(error instanceof reader.ResultFault)) throw error;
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
  private async newestOf(spellings: readonly string[]): Promise<string> {
    if (spellings.length === 1) return spellings[0]!;
    const times = await Promise.all(
      spellings.map((name) =>
        stat(this.pathOf(name)).then(
          ({ mtimeMs }) => mtimeMs,
          () => 0,
        ),
      ),
    );
    return spellings[times.indexOf(Math.max(...times))]!;
  }

  private async find(name: string): Promise<string[]> {
    const spellings = await this.spellings(name);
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
    return names.filter((each) => NAME.test(each) && (name === undefined || nameKey(each) === nameKey(name)));
  }

  private pathOf(name: string): string {
    return join(this.folder, name + EXTENSION);
  }
}

/** Writes a new file and waits for the disk to have it. Without text, waits for a folder's entries. */
async function writeDurably(path: string, text?: AsyncIterable<string>): Promise<void> {
  const handle = await open(path, text ? 'wx' : 'r');
  try {
    if (text) await writeFile(handle, text);
    await handle.sync();
  } finally {
    await handle.close();
  }
}
