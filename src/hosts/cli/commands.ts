import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { ExportOptions } from '../../authoring/export.js';
import { askable, checkProject, draftingIfNeeded } from '../../authoring/index.js';
import { counted, Diagnostics, sourceOf, type Source } from '../../core/index.js';
import { decodeSource, formatOf, readSource } from '../../data/index.js';
import {
  append,
  catalogueOf,
  INLINE_QUESTION,
  INLINE_SCRIPT,
  Project,
  readSettingsIn,
  type PredicateEntry,
} from '../../project/index.js';
import { writeCsv, writeJson, writeResults, writeXlsx, type Outcome } from '../../results/index.js';
import { columns } from './columns.js';
import { explanationLines } from './explanation.js';
import { openData } from './open-data.js';
import { showProgress } from './progress.js';
import { report } from './report.js';
import { writeTable } from './table.js';
import { oneLine, painterFor, print, printJson } from './terminal.js';

export interface Options {
  readonly project: string;
  readonly data?: readonly string[];
  readonly lenient?: boolean;
  readonly format?: 'table' | 'json' | 'csv' | 'xlsx' | 'trig';
  readonly limit?: number;
  readonly now?: string;
  readonly previous?: string;
  readonly file?: string;
  readonly explain?: boolean;
}

export const open = ({
  project,
  data,
  lenient,
}: Pick<Options, 'project' | 'data' | 'lenient'>): Promise<Project> =>
  data ? openData(data, lenient) : Project.open(project, { lenient, onProgress: showProgress });

export async function query(script: string | undefined, options: Options): Promise<void> {
  const project = await open(options);
  const source = await scriptSource(script, options);
  await printOutcome(await draftingIfNeeded(project, (each) => each.run(source, options)), options);
}

export async function ask(question: string, options: Options): Promise<void> {
  const project = await askable(await open(options));
  await printOutcome(await project.answer(sourceOf(INLINE_QUESTION, question), options), options);
}

async function scriptSource(script: string | undefined, { file }: Options): Promise<Source> {
  if (script === '-' || file === '-') return decodeSource('<stdin>', await buffer(process.stdin));
  return file === undefined ? sourceOf(INLINE_SCRIPT, script!) : readSource(file, file);
}

export async function printOutcome(
  outcome: Outcome,
  { format, limit }: Pick<Options, 'format' | 'limit'>,
): Promise<void> {
  const { results, warnings, interpretation } = outcome;
  report('warning', warnings);
  if (format === 'json') return print(writeJson(outcome, { limit }));
  const explanation = (outcome.explain ?? []).map((each) => `${explanationLines(each).join('\n')}\n\n`);
  if (outcome.plan)
    explanation.unshift(
      ['The plan is', ...outcome.plan.map((line) => `  ${oneLine(line)}`), '\n'].join('\n'),
    );
  if (interpretation) {
    const script = interpretation.script.split('\n').map((line) => `  ${oneLine(line)}\n`);
    explanation.unshift(
      `${oneLine(interpretation.answer)}\n\n`,
      `Understood as: ${oneLine(interpretation.paraphrase)}\n`,
      ...script,
      '\n',
    );
  }
  if (format === 'csv' || format === 'xlsx' || format === 'trig') process.stderr.write(explanation.join(''));
  else await print(explanation);
  if (format === 'csv') return print(writeCsv(results, { limit }));
  if (format === 'xlsx') return print(writeXlsx(results, { limit }));
  return print(
    format === 'trig' ? writeResults(results, 'TriG', { limit }).map(String) : writeTable(results, limit),
  );
}

export async function appendTo(file: string, options: Options & { readonly key?: string }): Promise<void> {
  const name = (file.startsWith('data/') ? file : `data/${file}`).normalize();
  const request = { name, body: await buffer(process.stdin), key: options.key };
  const project = await open(options);
  const { appended, isRepeat } = await append(project, request, (change) => project.reopened(change));
  report('warning', appended.warnings);
  if (options.format === 'json') return printJson(appended);
  const count = counted(appended.added, formatOf({ name })?.isTable ? 'row' : 'triple');
  return print([
    `${isRepeat ? 'With this key, an earlier call added' : 'Added'} ${count} to ${oneLine(name)}.\n`,
  ]);
}

export async function exportGraph(options: ExportOptions & { readonly project: string }): Promise<void> {
  const { exportProject } = await import('../../authoring/export.js');
  const warnings = new Diagnostics();
  await print(exportProject(await open(options), options, warnings));
  report('warning', warnings.all);
}

export async function revoke(file: string, { project, lenient }: Options): Promise<void> {
  const { revocationsOf } = await import('../../authoring/revoke.js');
  const [errors, warnings] = [new Diagnostics(), new Diagnostics()];
  const settings = await readSettingsIn(project, errors, lenient);
  errors.throwIfAny();
  await print(revocationsOf(file, project, settings, warnings));
  report('warning', warnings.all);
}

export async function draft(options: Options): Promise<void> {
  const { draftMapping } = await import('../../authoring/draft/draft-mapping.js');
  const { text, warnings } = await draftMapping(await open(options));
  report('warning', warnings);
  await print([text]);
  if (!process.stdout.isTTY || options.data) return;
  // A shell refuses to write into a folder that is missing, before LORI could make it.
  const folder = join(options.project, 'mappings');
  const first = existsSync(folder) ? '' : `make the folder ${folder}, and `;
  process.stderr.write(
    oneLine(`To use it, ${first}run this again with > ${join(folder, 'draft.yaml')}`) + '\n',
  );
}

export async function check(options: Options): Promise<void> {
  const { errors, warnings, revoked, summary } = await checkProject(await open(options));
  report('warning', warnings);
  report('error', errors);
  if (errors.length > 0) process.exitCode = 1;
  await print(revoked.map((line) => `${oneLine(line)}\n`));
  await print([`${summary}\n${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}.\n`]);
}

export async function predicates(options: Options): Promise<void> {
  const catalogue = catalogueOf((await askable(await open(options))).definitions.engine);
  if (options.format === 'json') return printJson(catalogue);
  const operators = catalogue.operators.map(({ name, quantifier, by, phrases }) =>
    oneLine(`${name} (${[quantifier, `by ${by}`, ...phrases.map((phrase) => `"${phrase}"`)].join(', ')})`),
  );
  const entries =
    catalogue.predicates.length > 0
      ? catalogue.predicates.map(describe)
      : ['No predicates yet. Define them in mappings/, or let `lori draft` propose some.\n'];
  const footer = `${operators.length > 0 ? `Operators: ${operators.join(', ')}\n` : ''}Quantifiers: ${catalogue.quantifiers.join(', ')}\n`;
  return print([[...entries, footer].join('\n')]);
}

function describe({
  name,
  description,
  params,
  fields,
  measures,
  phrases,
  examples,
}: PredicateEntry): string {
  const paint = painterFor(process.stdout);
  const parameters = params.map(
    (each) =>
      each.name + (each.type === 'name' ? '' : `: ${each.type}`) + (each.default ? ` = ${each.default}` : ''),
  );
  const lines = [
    `${paint('bold', name)}(${oneLine(parameters.join(', '))})`,
    ...(description ? [oneLine(description).trim()] : []),
    ...phrases.map((phrase) => oneLine(`say: ${phrase}`)),
    oneLine(`fields: ${fields.map((each) => each.name + (each.unit ? ` (${each.unit})` : '')).join(', ')}`),
    ...measures.map((each) =>
      oneLine(`measure ${each.name}${each.unit ? ` (${each.unit})` : ''}: ${each.terms.join(', ')}`),
    ),
    ...examples.flatMap((example) => example.split('\n').map((line) => paint('cyan', oneLine(line)))),
  ];
  return `${lines.join('\n  ')}\n`;
}

export async function listResults(options: Options): Promise<void> {
  const list = await (await open(options)).results.list();
  report('warning', list.warnings);
  if (options.format === 'json') return printJson(list);
  if (list.total === 0)
    return void process.stderr.write('No stored results. End a statement with -> StoreResult(Name).\n');
  const rows = list.results.map(({ name, total, clock, script }) => [
    name!,
    String(total),
    clock,
    script.trim(),
  ]);
  return print([`${columns(['name', 'rows', 'clock', 'script'], rows).join('\n')}\n`]);
}

export async function showStored(name: string, options: Options): Promise<void> {
  const result = await (await open(options)).results.read(name);
  await printOutcome({ results: [result], warnings: result.warnings }, options);
}

export async function deleteResult(name: string, options: Options): Promise<void> {
  await (await open(options)).results.delete(name);
  process.stderr.write(`Deleted ${name}.\n`);
}
