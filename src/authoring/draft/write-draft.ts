import { stringify } from 'yaml';
import { escapeControls } from '../../core/index.js';
import type { Item, Proposal } from './proposal.js';
import type { Draft } from './propose.js';

const WIDTH = 100;

const HEADER = [
  'Drafted by lori draft. It runs as it is, but names, subjects and phrases are guesses: read them.',
  'Every event fitted the plain patterns. Draft again if new data may lack one of those properties.',
];

function scalar(text: string): string {
  const isPrintable = escapeControls(text) === text && !/[\n\u2028\u2029\ufeff]/.test(text);
  return isPrintable
    ? stringify(text, { lineWidth: 0, singleQuote: true }).trimEnd()
    : escapeControls(JSON.stringify(text));
}

const flowList = (texts: readonly string[]): string =>
  stringify(texts, {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
    singleQuote: true,
  }).trimEnd();

function comment(text: string): string[] {
  const lines = ['#'];
  for (const word of escapeControls(text).split(/\s+/)) {
    if (lines.at(-1)!.length + word.length >= WIDTH) lines.push('#  ');
    lines.push(`${lines.pop()} ${word}`);
  }
  return lines;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

const under = (key: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${key}:`, ...indented(lines)] : [];

/** The lines as one member of a list. Comments before them stay before. */
function member(lines: readonly string[]): string[] {
  const first = lines.findIndex((line) => !line.startsWith('#'));
  return [...lines.slice(0, first), `- ${lines[first]}`, ...indented(lines.slice(first + 1))];
}

function itemLines(items: readonly Item[]): string[] {
  return items.flatMap((item) => {
    if (typeof item === 'string') return `- ${scalar(item)}`;
    if ('note' in item) return comment(item.note);
    if ('any' in item)
      return member(
        under(
          'any',
          item.any.flatMap((branch) => member(itemLines(branch))),
        ),
      );
    return member(
      'not' in item ? under('not', itemLines(item.not)) : under('optional', itemLines(item.optional)),
    );
  });
}

function predicateLines(proposal: Proposal, examples: readonly string[]): string[] {
  const { name, notes, description, params, where, subject, object, event, time, phrases } = proposal;
  const entries = Object.entries({ subject, object, event, time: time.length === 1 ? time[0] : undefined });
  const body = [
    `description: ${scalar(description)}`,
    ...(params.length > 0 ? [`params: ${flowList(params)}`] : []),
    ...under('where', itemLines(where)),
    ...entries.flatMap(([key, variable]) => (variable ? `${key}: ${scalar(variable)}` : [])),
    ...(time.length > 1 ? [`time: [${time.map((variable) => `'${variable}'`).join(', ')}]`] : []),
    ...under('phrases', itemLines(phrases)),
    ...under('examples', itemLines(examples)),
  ];
  return [...notes.flatMap(comment), ...under(scalar(name), body)];
}

const spaced = (blocks: readonly string[][]): string[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));

/** A draft as a mapping file. `examples` are by the name of their predicate. */
export function writeDraft(
  { notes, prefixes, predicates, mostOften }: Draft,
  examples: ReadonlyMap<string, readonly string[]> = new Map(),
): string {
  const blocks = [
    [...HEADER, ...notes].flatMap(comment),
    under(
      'prefixes',
      [...prefixes].map(([prefix, namespace]) => `${scalar(prefix)}: ${scalar(namespace)}`),
    ),
    under(
      'predicates',
      spaced(predicates.map((each) => predicateLines(each, examples.get(each.name) ?? []))),
    ),
    under(
      'operators',
      mostOften ? [`${mostOften}: { quantifier: most, by: subject, phrases: [most often] }`] : [],
    ),
  ];
  return `${spaced(blocks).join('\n')}\n`;
}
