import {
  askable,
  contentsOf,
  profilePredicate,
  profileTable,
  type ColumnProfile,
  type GraphDescription,
  type Profile,
  type Tally,
} from '../../authoring/index.js';
import { counted } from '../../core/index.js';
import { columns } from './columns.js';
import { open, type Options } from './commands.js';
import { report } from './report.js';
import { figure } from './table.js';
import { oneLine, painterFor, print, printJson } from './terminal.js';

const MOST_TALLIED = 15;
const MOST_COMMON = 3;
const LONGEST_LABEL = 30;
const SPARKS = 20;

/** Without a name: each table, each predicate that reads none, and the graph. */
export async function describe(name: string | undefined, options: Options): Promise<void> {
  const project = await askable(await open(options));
  const { tables, predicates, graph, warnings } = await contentsOf(project);
  const named = tables.filter(
    (table) => name === undefined || table.name === name || table.files.includes(name),
  );
  const others = predicates.filter(({ isOfTable, isOpen }) => isOpen && !isOfTable).map((each) => each.name);
  const profiles: Profile[] = [];
  for (const table of named) profiles.push(await profileTable(project, table.name));
  for (const each of name === undefined ? others : named.length === 0 ? [name] : [])
    profiles.push(await profilePredicate(project, each));

  const shown = name === undefined ? graph : undefined;
  if (options.format === 'json') return printJson({ profiles, graph: shown, warnings });
  report('warning', warnings);
  const blocks = [...profiles.map(profileLines), ...(shown ? graphLines(shown) : [])];
  return print([
    `${blocks.map((lines) => lines.join('\n')).join('\n\n') || 'There is no data yet. Put a file in data/.'}\n`,
  ]);
}

function profileLines({ name, rows, columns: own, questions }: Profile): string[] {
  const paint = painterFor(process.stdout);
  const cells = own.map((column) => [
    column.name + (column.unit ? ` (${column.unit})` : ''),
    column.type,
    String(column.gaps),
    String(column.distinct),
    valuesText(column),
  ]);
  return [
    paint('bold', `${oneLine(name)}: ${counted(rows, 'row')}`),
    ...columns(['column', 'type', 'gaps', 'distinct', 'values'], cells, new Set([2, 3])),
    ...questions.map(
      (question, index) => `${index === 0 ? 'Ask:' : '    '} ${paint('cyan', oneLine(question))}`,
    ),
  ];
}

function valuesText({ numbers, times, commonest }: ColumnProfile): string {
  if (times) return `${sparkline(times.counts)} ${times.first} to ${times.last}`;
  if (numbers) {
    const [least, , median, , greatest] = numbers.quartiles.map(figure);
    return `${sparkline(numbers.counts)} ${least} to ${greatest}, median ${median}`;
  }
  const short = (label: string): string =>
    [...label].length > LONGEST_LABEL ? `${[...label].slice(0, LONGEST_LABEL - 1).join('')}…` : label;
  return commonest
    .slice(0, MOST_COMMON)
    .map(({ label, count }) => `${short(label)} (${count})`)
    .join(', ');
}

function sparkline(counts: readonly number[]): string {
  const width = Math.ceil(counts.length / SPARKS);
  // The last group may have fewer bins, so each shows its mean.
  const means = Array.from({ length: Math.ceil(counts.length / width) }, (_, index) => {
    const group = counts.slice(index * width, (index + 1) * width);
    return group.reduce((sum, count) => sum + count, 0) / group.length;
  });
  const most = Math.max(...means);
  return means
    .map((mean) => ' ▁▂▃▄▅▆▇█'[Math.ceil((8 * mean) / most)])
    .join('')
    .padEnd(SPARKS);
}

function graphLines({ triples, classes, properties }: GraphDescription): string[][] {
  const lines = (title: string, unit: string, { total, items }: Tally): string[] => {
    const cells = items
      .slice(0, MOST_TALLIED)
      .map(({ term, count }) => [term.label, String(count), term.type === 'uri' ? term.value : '']);
    const rest = total > cells.length ? [`… and ${total - cells.length} more.`] : [];
    return [...columns([title, unit, 'IRI'], cells, new Set([1])), ...rest];
  };
  const heading = painterFor(process.stdout)('bold', `RDF: ${counted(triples, 'triple')}`);
  return [
    [heading, ...lines('property', 'triples', properties)],
    ...(classes.total > 0 ? [lines('class', 'members', classes)] : []),
  ];
}
