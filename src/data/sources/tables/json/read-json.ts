import type { Input, Reader } from '../../sink.js';
import { SyntaxFault } from '../../syntax-fault.js';
import { chosenOf, isRecord, List, warnOfSurroundings } from './lists.js';
import { JsonSplitter, type JsonHandlers } from './split-json.js';

const isJsonLd = (value: unknown): boolean =>
  isRecord(value) &&
  !['Feature', 'FeatureCollection'].includes(value.type as string) &&
  ('@context' in value ||
    '@graph' in value ||
    (('@id' in value || '@type' in value) && Object.keys(value).some((key) => /^(?:https?|urn):/.test(key))));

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
  sink.state = { kind: 'jsonl', ...list.finish() };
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
      // Some services put the records in a list of their own, after their paging.
      if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) {
        const inner = [...keys, '*'];
        return value.forEach((item) => handlers.item(item, inner, line));
      }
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
  if (chosen) {
    warnOfSurroundings(
      root,
      lists.keys().find((name) => lists.get(name) === chosen)!,
      sink,
    );
    return void chosen.finish();
  }
  if (root === undefined || (Array.isArray(root) && lists.size === 0)) return;
  sink.passOver(
    'It is neither a table nor JSON-LD.',
    'A table is a list of objects, alone or under one key.',
  );
};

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
  sink.state = { kind: 'jsonl', ...list.finish() };
};
