import { fail, type Diagnostics } from '../../core/index.js';
import { parseItem } from '../script/parse-item.js';
import type { Argument, Item, PatternTerms } from '../script/syntax.js';
import type { RawItem } from './schemas.js';
import type { Path, YamlFile } from './yaml-file.js';

/** Parses a list such as `where`. An item that is broken is reported and left out. */
export function readItems(raw: readonly RawItem[], path: Path, file: YamlFile, errors: Diagnostics): Item[] {
  const readAll = (items: readonly RawItem[], at: Path): Item[] =>
    items.flatMap((item, index) => errors.attempt(() => readOne(item, [...at, index])) ?? []);

  function readOne(item: RawItem, at: Path): Item {
    if (typeof item === 'string') return parseItem(item, file.locator(at));
    const [kind, other] = (['any', 'optional', 'not'] as const).filter((key) => item[key]);
    if (!kind || other) {
      const hint = 'Start each of them with its own "- ".';
      fail('invalid-value', 'An item has exactly one of any, optional and not.', file.placeOf(at), hint);
    }
    const branches =
      kind === 'any'
        ? item.any!.map((branch, index) =>
            Array.isArray(branch)
              ? readAll(branch, [...at, kind, index])
              : [readOne(branch, [...at, kind, index])],
          )
        : [readAll(item[kind]!, [...at, kind])];
    return { kind, branches, at: file.placeOfKey([...at, kind]) };
  }

  return readAll(raw, path);
}

const argumentsOf = (terms: PatternTerms): Argument[] =>
  terms.flatMap((term) => (term.kind === 'triple' ? argumentsOf(term.terms) : term));

/** The names of the variables in the items, except in groups of one kind. */
export function variablesIn(items: readonly Item[], except?: 'not'): string[] {
  return items.flatMap((item) => {
    if ('branches' in item) return item.kind === except ? [] : variablesIn(item.branches.flat(), except);
    const call = item.kind === 'use' ? item.call : item.kind === 'call' ? item : undefined;
    const args = call ? [...call.args, ...call.named.map(({ value }) => value)] : [];
    const own =
      item.kind === 'pattern'
        ? [...argumentsOf(item.terms), item.time]
        : item.kind === 'use'
          ? [item.subject, item.time]
          : [];
    return [...args, ...own].flatMap((argument) => (argument?.kind === 'variable' ? [argument.name] : []));
  });
}
