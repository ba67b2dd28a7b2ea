import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import {
  counted,
  diagnostic,
  fail,
  raiseLimit,
  type Diagnostics,
  type Limits,
  type Place,
} from '../../../core/index.js';
import type { ListedFile } from '../folder.js';
import { formatOf, FORMATS } from '../formats.js';

/** What is known of the copy of a URL. */
interface Copy {
  readonly file: string;
  readonly bytes: number;
  readonly mediaType?: string;
  readonly base: string;
  readonly etag?: string;
  readonly fetchedAt: string;
}

const ACCEPT = [
  ...FORMATS.filter(({ mediaTypes }) => mediaTypes.length > 0).map(
    ({ mediaTypes }, index) => `${mediaTypes[0]};q=${(1 - index / 20).toFixed(2)}`,
  ),
  '*/*;q=0.1',
].join(', ');

/** A URL as a local file: fetched, or revalidated, or else the last copy with a warning. */
export async function fetchSource(
  url: string,
  at: Place,
  root: string,
  limits: Limits,
  warnings: Diagnostics,
): Promise<ListedFile> {
  const home = join(root, '.lori', 'sources', createHash('sha256').update(url).digest('hex').slice(0, 32));
  const name = url.replace(/\/\/[^/@]*@/, '//');
  const listed = (folder: string, { file, bytes, mediaType, base }: Copy): ListedFile => ({
    path: join(folder, file),
    name,
    bytes,
    mediaType,
    base,
  });
  const known = await copyIn(home);
  try {
    const headers = { accept: ACCEPT, ...(known?.etag && { 'if-none-match': known.etag }) };
    const response = await fetch(url, { headers, signal: AbortSignal.timeout(limits.fetchSeconds * 1000) });
    if (response.status === 304 && known) return listed(home, known);
    const mediaType = response.headers.get('content-type')?.split(';')[0]!.trim().toLowerCase();
    const problem =
      response.status !== 200
        ? `the status ${response.status}`
        : mediaType === 'text/html' || !formatOf({ name, mediaType })
          ? (mediaType ?? 'no media type')
          : undefined;
    if (problem) {
      await response.body?.cancel();
      throw new Error(`it answered with ${problem}`);
    }
    const folder = await writable(home);
    const copy = {
      ...(await download(response, folder, limits)),
      mediaType,
      base: response.url,
      etag: response.headers.get('etag') ?? undefined,
      fetchedAt: new Date().toISOString(),
    };
    await remember(copy, known, folder);
    return listed(folder, copy);
  } catch (error) {
    const { name: kind, message, cause } = error as Error & { cause?: Error };
    const reason =
      kind === 'TimeoutError'
        ? `it took more than the limit of ${counted(limits.fetchSeconds, 'second')}`
        : message === 'terminated'
          ? 'its answer was cut short'
          : (cause?.message ?? message).replaceAll(url, name);
    const hint = `Check the address and the server${kind === 'TimeoutError' ? `, or ${raiseLimit('fetchSeconds')}` : ''}.`;
    if (!known) return fail('unreachable-source', `Cannot fetch ${name}: ${reason}.`, at, hint);
    warnings.add(
      diagnostic(
        'stale-source',
        `Cannot fetch ${name}: ${reason}. Its copy of ${known.fetchedAt} serves instead.`,
        at,
        hint,
      ),
    );
    return listed(home, known);
  }
}

async function copyIn(folder: string): Promise<Copy | undefined> {
  try {
    const copy = JSON.parse(await readFile(join(folder, 'copy.json'), 'utf8')) as Copy;
    const isWhole = /^[\w-]+$/.test(copy.file) && (await stat(join(folder, copy.file))).size === copy.bytes;
    return isWhole ? copy : undefined;
  } catch {
    return undefined;
  }
}

/** A project that is read-only keeps its copy only for as long as the process. */
async function writable(folder: string): Promise<string> {
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, '.gitignore'), '*\n');
    return folder;
  } catch {
    const temporary = await mkdtemp(join(tmpdir(), 'lori-source-'));
    process.once('exit', () => rmSync(temporary, { recursive: true, force: true }));
    return temporary;
  }
}

async function download(
  { body }: Response,
  folder: string,
  { fetchBytes }: Limits,
): Promise<Pick<Copy, 'file' | 'bytes'>> {
  const file = randomUUID();
  let bytes = 0;
  async function* limited(): AsyncGenerator<Uint8Array> {
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      if ((bytes += chunk.length) > fetchBytes)
        throw new Error(`it is larger than limits.fetchBytes, ${counted(fetchBytes, 'byte')}`);
      yield chunk;
    }
  }
  await pipeline(limited, createWriteStream(join(folder, file))).catch(async (error: unknown) => {
    await rm(join(folder, file), { force: true });
    throw error;
  });
  return { file, bytes };
}

const KEEP_OLD_COPIES_MS = 600_000;

/** An old copy stays a while, since another process may be about to read it. */
async function remember(copy: Copy, known: Copy | undefined, folder: string): Promise<void> {
  await writeFile(join(folder, `${copy.file}.json`), JSON.stringify(copy));
  await rename(join(folder, `${copy.file}.json`), join(folder, 'copy.json'));
  for (const name of (await readdir(folder)).filter(
    (each) => ![copy.file, known?.file, 'copy.json', '.gitignore'].includes(each),
  )) {
    const status = await stat(join(folder, name)).catch(() => undefined);
    if (status && Date.now() - status.mtimeMs > KEEP_OLD_COPIES_MS)
      await rm(join(folder, name), { force: true });
  }
}
