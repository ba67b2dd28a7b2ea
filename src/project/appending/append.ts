import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { counted, listOf, LoriError, raiseLimit, type Diagnostic } from '../../core/index.js';
import { formatOf, FORMATS, type Change, type Ending } from '../../data/index.js';
import type { Lines } from '../../data/sources/appending/lines.js';
import { checkName } from '../files/check-name.js';
import { bytesIn, newTail, roomFor, sharedBytes, stampNow, withTails, type Tail } from '../loading/tails.js';
import type { Project } from '../project.js';
import { betweenAppends, Journal } from './journal.js';

export interface Appending {
  /** Such as `data/reports.csv`. Links are followed, so a server must check where they lead. */
  readonly name: string;
  readonly body: Uint8Array;
  /** Whether the body is said to be CSV, whatever it looks like. */
  readonly isCsv?: boolean;
  readonly key?: string;
}

export interface Appended {
  /** The rows or triples of the body. */
  readonly added: number;
  /** Those that the data did not have before. */
  readonly warnings: readonly Diagnostic[];
}

/** Loads the project's folder in full, as it would be after a change. */
export type Reopen = (change?: Change) => Promise<Project>;

const LONGEST_KEY = 255;
const MOST_TRIES = 20;
const APPENDABLE = FORMATS.flatMap(({ isAppendable, extensions }) => (isAppendable ? extensions : []));

function refuse(code: string, file: string, message: string, hint: string): never {
  throw new LoriError([{ code, message, file, hint }]);
}

async function withNewTails(project: Project, tails: readonly Tail[]): Promise<Project | undefined> {
  const { layers, fingerprints } = await project.data();
  const all = withTails(
    layers,
    tails.filter(({ bytes }) => bytes.length > 0),
  );
  return bytesIn(all) > roomFor(fingerprints) ? undefined : project.withLayers(all);
}

async function tailsOf(
  project: Project,
  names: readonly string[],
  isStill: boolean,
): Promise<Tail[] | undefined> {
  const tails: Tail[] = [];
  for (const name of names) {
    const file = project.files.data.find((each) => each.name === name);
    const tail = file && (await newTail(file, await project.data(), isStill));
    if (!tail) return undefined;
    tails.push(tail);
  }
  return tails;
}

/** The project with what other programs have appended to some files. Undefined if they have changed otherwise. */
export async function caughtUp(
  project: Project,
  names: readonly string[],
  isStill: boolean,
  reopen: Reopen,
): Promise<Project | undefined> {
  const tails = await betweenAppends(project.root, () => tailsOf(project, names, isStill));
  return tails && ((await withNewTails(project, tails)) ?? reopen());
}

/** Adds to a file, whole or not at all, and gives the project that has it. The disk has it too by then. */
export async function append(
  from: Project,
  request: Appending,
  reopen: Reopen,
): Promise<{ project: Project; appended: Appended; isRepeat: boolean }> {
  const { name, body, key } = request;
  checkName(name);
  requireAppendable(from, request);
  const digest = createHash('sha256').update(`${name}\0`).update(body).digest('hex');
  const path = join(from.root, name);
  return Journal.use(from.root, async (journal) => {
    let project = from;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const tails = await tailsOf(project, [name], true);
      project =
        (tails && (await withNewTails(project, tails))) ?? (await reopen({ name, tail: new Uint8Array() }));
      const receipt = key === undefined ? undefined : journal.receiptFor(key);
      if (receipt?.digest === digest)
        return { project, appended: JSON.parse(receipt.reply) as Appended, isRepeat: true };
      if (receipt)
        refuse(
          'key-reused',
          name,
          'This key was used for another append.',
          'Give each append a key of its own.',
        );

      const before = await project.data();
      const ending = endingOf(project, before.endings, name);
      const { linesFor } = await import('../../data/sources/appending/lines.js');
      const lines = await linesFor(request, ending, project.settings);
      if (lines.count === 0) return { project, appended: { added: 0, warnings: [] }, isRepeat: false };
      const tail = { file: name, bytes: sharedBytes([lines.bytes]) };
      const next =
        (ending && (await withNewTails(project, [tail]))) ??
        (await reopen({ name, tail: lines.bytes }).catch((error: unknown) => lines.blame(error, path)));
      const after = await next.data();
      const start = ending?.bytes ?? 0;
      const reached = after.endings.find(({ file }) => file === name);
      if (reached && reached.bytes !== start + lines.bytes.length) continue;
      requireAsMeant(name, lines, ending, reached);

      const known = new Set(before.warnings.map(({ file, message }) => `${file} ${message}`));
      const warnings = after.warnings.filter(({ file, message }) => !known.has(`${file} ${message}`));
      const appended = { added: lines.count, warnings };
      const reply = JSON.stringify(appended);
      if (!(await journal.append({ file: name, start, bytes: lines.bytes, key: key ?? null, digest, reply })))
        continue;
      // With its stamp known, the next append need not read the file to see that it is unchanged.
      const now = await stampNow({ path, name });
      const own = after.layers.at(-1)?.tails.find(({ file }) => file === name);
      if (own && now?.bytes === start + lines.bytes.length) Object.assign(own, { stamp: now.stamp });
      return { project: next, appended, isRepeat: false };
    }
    return refuse(
      'file-busy',
      name,
      'Another program keeps changing this file.',
      'Let each program append to a file of its own.',
    );
  });
}

function requireAppendable({ settings }: Project, { name, key, body }: Appending): void {
  if (settings.endpoint)
    refuse(
      'endpoint-unsupported',
      name,
      'A project with an endpoint reads no data files.',
      'Add the data to the store itself.',
    );
  if (!formatOf({ name })?.isAppendable || /\.gz$/i.test(name)) {
    const format = /(?:\.[^./]+)?(?:\.gz)?$/i.exec(name)![0];
    refuse(
      'not-appendable',
      name,
      `A ${format} file cannot be appended to.`,
      `Append to one that ends in ${listOf(APPENDABLE)}.`,
    );
  }
  if (body.length > settings.limits.appendBytes) {
    const message = `The body is larger than the limit of ${counted(settings.limits.appendBytes, 'byte')}.`;
    refuse('upload-limit', name, message, `Split it, or ${raiseLimit('appendBytes')}.`);
  }
  if (key !== undefined && !(key.length > 0 && key.length <= LONGEST_KEY))
    refuse('invalid-value', name, `A key must have 1 to ${LONGEST_KEY} characters.`, 'Use a UUID.');
}

/** Undefined for a file that is missing or empty. */
function endingOf({ files }: Project, endings: readonly Ending[], name: string): Ending | undefined {
  const ending = endings.find(({ file }) => file === name);
  if (ending ? ending.bytes === 0 : !files.data.some((file) => file.name === name && file.bytes > 0))
    return undefined;
  if (ending && !ending.obstacle) return ending;
  const reason = ending?.obstacle ?? 'it is compressed, in UTF-16, broken, or not what its name says';
  return refuse(
    'not-appendable',
    name,
    `This file cannot be appended to, since ${reason}.`,
    'Mend it, or append to a new file.',
  );
}

/** A row that looks like a heading, a total or a note would not be read as a row. */
function requireAsMeant(
  name: string,
  { count }: Lines,
  before: Ending | undefined,
  after: Ending | undefined,
): void {
  if (after?.kind === 'turtle') return;
  const { rowCount = 0, columns = after?.columns } = before?.kind === 'turtle' ? {} : (before ?? {});
  if (
    after &&
    !after.obstacle &&
    after.rowCount === rowCount + count &&
    after.columns.length === columns!.length
  )
    return;
  const hint = `Leave out headings, totals and notes. If all rows are data, say so in lori.yaml with the table's setting allRows.`;
  refuse('invalid-rows', name, 'Some of these rows would not be read as rows of this table.', hint);
}
