import { counted, listOf, LoriError, quoted, suggest } from '../../../../core/index.js';
import { isObject } from '../../parse-json.js';
import type { Sink } from '../../sink.js';
import { Records, Typed } from '../records.js';
import { settingHint } from '../settings.js';

type Fields = Readonly<Record<string, unknown>>;

export const isRecord = (value: unknown): value is Fields => isObject(value) && !(value instanceof Typed);

/** The items of one list, of which those that are objects are rows. */
export class List {
  readonly records: Records;
  private others: { count: number; line: number } | undefined;

  constructor(private readonly sink: Sink) {
    this.records = new Records(sink);
  }

  add(item: unknown, line: number): void {
    if (!isRecord(item)) (this.others ??= { count: 0, line }).count++;
    else
      this.records.add(
        'geometry' in item && (item.type === 'Feature' || isRecord(item.properties))
          ? (item.properties ?? {})
          : item,
        line,
      );
  }

  finish(): ReturnType<Records['finish']> {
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
    return this.records.finish();
  }
}

/** Keys under which services say something of their answer, and nothing of its rows. */
const ENVELOPE_KEY =
  /^[@$_]|(?<!ac|dis)count$|pages?$|^page|paging|pagination|cursor|token|^(?:total.*|next.*|prev.*|first|last|limit|offset|size|has_?more|meta.*|links|schema|status.*|success|ok|code|message|errors?|help|took|timed_out|max_score|(?:api_?)?version|type|kind|object|name|title|description|crs|bbox)$/i;

function* surroundingsOf(value: unknown, path: string): Generator<string> {
  if (!isRecord(value)) {
    if (value !== null && !Array.isArray(value)) yield path;
    return;
  }
  for (const [key, inner] of Object.entries(value))
    if (!ENVELOPE_KEY.test(key)) yield* surroundingsOf(inner, path ? `${path}.${key}` : key);
}

/** Counts the values that stand beside the rows. */
export function warnOfSurroundings(root: unknown, list: string, { file, table, warnings }: Sink): void {
  const paths = table.sheet === undefined ? [...surroundingsOf(root, '')] : [];
  if (paths.length === 0) return;
  const message = `Passed over ${counted(paths.length, 'value')} beside the list of rows, such as ${quoted(paths[0]!)}.`;
  const hint = `If the whole file is one row, end its name in .jsonl. Is the list all that you need? ${settingHint(file, `sheet: ${JSON.stringify(list)}`)}`;
  warnings.add({ code: 'odd-rows', message, file, hint });
}

const ROWS_KEY = /(?:^|\.)(?:data|results|records|rows|items|features|\*)$/i;

/** The list that the setting `sheet` names; or else, of those that are named like rows if any is, the longest. */
export function chosenOf(
  lists: ReadonlyMap<string, List>,
  { file, table, warnings }: Sink,
): List | undefined {
  const count = (name: string): number => lists.get(name)!.records.rowCount;
  const names = [...lists.keys()]
    .filter((name) => count(name) > 0)
    .sort((a, b) => Number(ROWS_KEY.test(b)) - Number(ROWS_KEY.test(a)) || count(b) - count(a));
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
