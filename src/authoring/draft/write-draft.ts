import { stringify } from 'yaml';
import { escapeControls } from '../../core/index.js';
import type { Item, Proposal } from './proposal.js';
import type { Draft } from './propose.js';

const WIDTH = 100;

const HEADER = [
  'Drafted by lori draft. It runs as it is, but names, subjects and words are guesses: read them.',
  'Every event fitted the patterns that are not optional. Draft again if new data may not.',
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
    if ('optional' in item && item.optional.length === 1 && typeof item.optional[0] === 'string')
      return `- optional: ['${item.optional[0].replaceAll("'", "''")}']`;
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

function predicateLines(proposal: Proposal): string[] {
  const {
    name,
    notes,
    description,
    params,
    where,
    subject,
    object,
    event,
    time,
    fields,
    words,
    phrases,
    examples,
  } = proposal;
  const entries = Object.entries({ subject, object, event, time: time.length === 1 ? time[0] : undefined });
  const body = [
    `description: ${scalar(description)}`,
    ...(params.length > 0 ? [`params: ${flowList(params)}`] : []),
    ...under('where', itemLines(where)),
    ...entries.flatMap(([key, variable]) => (variable ? `${key}: ${scalar(variable)}` : [])),
    ...(time.length > 1 ? [`time: [${time.map((variable) => `'${variable}'`).join(', ')}]`] : []),
    ...under(
      'fields',
      fields.map(
        ({ name: key, unit }) =>
          `${scalar(key)}: ${unit ? `{ value: '?${key}', unit: ${scalar(unit)} }` : `?${key}`}`,
      ),
    ),
    ...under(
      'words',
      words.map(([key, others]) => `${scalar(key)}: ${flowList(others)}`),
    ),
    ...under('phrases', itemLines(phrases)),
    ...under('examples', itemLines(examples)),
  ];
  return [...notes.flatMap(comment), ...under(scalar(name), body)];
}

const spaced = (blocks: readonly string[][]): string[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));

/** A draft as a mapping file. */
export function writeDraft({ notes, prefixes, predicates }: Draft): string {
  const blocks = [
    [...HEADER, ...notes].flatMap(comment),
    under(
      'prefixes',
      [...prefixes].map(([prefix, namespace]) => `${scalar(prefix)}: ${scalar(namespace)}`),
    ),
    under('predicates', spaced(predicates.map(predicateLines))),
  ];
  return `${spaced(blocks).join('\n')}\n`;
}
