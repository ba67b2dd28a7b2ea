import { counted, listOf, LoriError, quoted, suggest } from '../../../../core/index.js';
import type { Input, Reader, Sink } from '../../sink.js';
import { SyntaxFault } from '../../syntax-fault.js';
import { Records, Typed } from '../records.js';
import { settingHint } from '../settings.js';
import { JsonSplitter, type JsonHandlers } from './split-json.js';

type Fields = Readonly<Record<string, unknown>>;

const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Typed);

const isJsonLd = (value: unknown): boolean =>
  isRecord(value) &&
  !['Feature', 'FeatureCollection'].includes(value.type as string) &&
  ('@context' in value ||
    '@graph' in value ||
    (('@id' in value || '@type' in value) && Object.keys(value).some((key) => /^(?:https?|urn):/.test(key))));

/** The items of one list, of which those that are objects are rows. */
class List {
  readonly records: Records;
  private others: { count: number; line: number } | undefined;

  constructor(private readonly sink: Sink) {
    this.records = new Records(sink);
  }

  add(item: unknown, line: number): void {
    if (!isRecord(item)) (this.others ??= { count: 0, line }).count++;
    else
      this.records.add(item.type === 'Feature' && 'geometry' in item ? (item.properties ?? {}) : item, line);
  }

  finish(): void {
    const { file, warnings } = this.sink;
    if (this.others) {
      const message = `Passed over ${counted(this.others.count, 'value that is no object', 'values that are no objects')}.`;
      warnings.add({
        code: 'odd-rows',
        message,
        file,
        line: this.others.line,
        hint: 'A row is an object, whose keys are its columns.',
      });
    }
    this.records.finish();
  }
}

/** Ends the reading of a file that turns out to be of another kind. */
class OtherKind extends Error {
  constructor(readonly reader: Reader) {
    super();
  }
}

async function split(input: Input, splitter: JsonSplitter): Promise<void> {
  for await (const chunk of input.text()) splitter.write(chunk);
  splitter.end();
}

const readJsonLd: Reader = async (input, sink) =>
  (await import('../../rdf/read-json-ld.js')).readJsonLd(input, sink);

/** Objects one after another, however they are laid out. */
const readSequence: Reader = async (input, sink) => {
  const list = new List(sink);
  await split(input, new JsonSplitter(sink, rowsFor(list), false));
  list.finish();
};

/** A root that is a list holds several rows. */
const rowsFor = (list: List): JsonHandlers => ({
  item: () => undefined,
  root(value, line) {
    for (const item of Array.isArray(value) && value.every(isRecord) ? value : [value]) list.add(item, line);
  },
});

/** With more lists of objects than this, a file is a tree and no table. */
const MOST_LISTS = 16;

/** A list of objects, alone or under a key; GeoJSON; or JSON-LD. */
export const readJson: Reader = async (input, sink) => {
  const lists = new Map<string, List>();
  let [current, currentKeys]: [List | undefined, readonly string[]] = [undefined, []];
  let root: unknown;
  const handlers: JsonHandlers = {
    item(value, keys, line) {
      if (root !== undefined) throw new OtherKind(readSequence);
      if (keys !== currentKeys) [current, currentKeys] = [lists.get(keys.join('.')), keys];
      if (!current?.records.rowCount && (keys[0] === '@graph' || (keys.length === 0 && isJsonLd(value))))
        throw new OtherKind(readJsonLd);
      if (
        !current &&
        lists.size <= MOST_LISTS &&
        keys[0] !== '@context' &&
        (isRecord(value) || keys.length === 0)
      )
        lists.set(keys.join('.'), (current = new List(sink)));
      current?.add(value, line);
    },
    root(value) {
      if (root !== undefined || (isRecord(value) && value.type === 'Feature'))
        throw new OtherKind(readSequence);
      if (isJsonLd((root = value))) throw new OtherKind(readJsonLd);
    },
  };
  try {
    await split(input, new JsonSplitter(sink, handlers));
  } catch (error) {
    if (error instanceof OtherKind) return error.reader(input, sink);
    // What was read before the fault is kept, if the project is lenient.
    if (error instanceof SyntaxFault && sink.isLenient && lists.size > 0) chosenOf(lists, sink)?.finish();
    throw error;
  }
  const isTree = lists.size > MOST_LISTS || (isRecord(root) && root.type === 'Topology');
  const chosen = isTree ? undefined : chosenOf(lists, sink);
  if (chosen) return chosen.finish();
  if (root === undefined || (Array.isArray(root) && lists.size === 0)) return;
  sink.passOver(
    'It is neither a table nor JSON-LD.',
    'A table is a list of objects, alone or under one key.',
  );
};

/** The list that the setting `sheet` names, or else the longest. */
function chosenOf(lists: ReadonlyMap<string, List>, { file, table, warnings }: Sink): List | undefined {
  const count = (name: string): number => lists.get(name)!.records.rowCount;
  const names = [...lists.keys()].filter((name) => count(name) > 0).sort((a, b) => count(b) - count(a));
  const { sheet } = table;
  if (sheet !== undefined && !names.includes(sheet)) {
    const message = `The file has no list of objects under ${quoted(sheet)}.`;
    throw new LoriError([
      { code: 'unknown-sheet', message, file, hint: suggest(sheet, names, 'Join nested keys with a dot.') },
    ]);
  }
  if (sheet === undefined && names.length > 1) {
    const others = names.slice(1).map((name) => `the ${counted(count(name), 'row')} under ${quoted(name)}`);
    const message = `Only the list under ${quoted(names[0]!)} was read, and not ${listOf(others)}.`;
    warnings.add({
      code: 'other-sheets',
      message,
      file,
      hint: settingHint(file, `sheet: ${JSON.stringify(names[0])}`),
    });
  }
  return lists.get(sheet ?? names[0] ?? '\0');
}

/** One object on each line. A lenient project goes on after a broken line. */
export const readJsonLines: Reader = async (input, sink) => {
  if (!sink.isLenient) return readSequence(input, sink);
  const list = new List(sink);
  let [rest, line] = ['', 0];
  const take = (text: string): void => {
    const splitter = new JsonSplitter(sink, rowsFor(list), false, ++line);
    try {
      splitter.write(text);
      splitter.end();
    } catch (error) {
      if (!(error instanceof SyntaxFault) || error.code !== 'data-syntax') throw error;
      sink.skip(error);
    }
  };
  for await (const chunk of input.text()) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    lines.forEach(take);
  }
  take(rest);
  list.finish();
};
