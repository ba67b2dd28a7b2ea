import { Dictionary, fail, sourceOf, suggest, type Diagnostic } from '../../core/index.js';
import { termsOf } from '../../engine/index.js';
import { fieldsOf, isScript } from '../../language/index.js';
import { BUILT_IN_FIELDS, indexesWhere, valuesOf, type Field } from '../../plan/index.js';
import { INLINE_SCRIPT, type Data, type Project } from '../../project/index.js';
import { describeGraph, type GraphDescription } from './graph.js';
import { profileOf, type ColumnProfile } from './profile.js';
import { fieldsByProperty, firstRowsOf, readColumns, tablesIn, warningsOf } from './tables.js';

export interface PredicateSummary {
  readonly name: string;
  readonly description?: string;
  /** Absent for one that is drafted in memory. */
  readonly file?: string;
  /** Whether it reads a column of a table. */
  readonly isOfTable: boolean;
  /** Whether it can be asked with no argument, and so be profiled. */
  readonly isOpen: boolean;
  readonly fields: readonly { readonly name: string; readonly variable?: { name: string; file?: string } }[];
  /** Questions to begin with, if its mapping has no examples. */
  readonly questions: readonly string[];
}

/** What a project's data has. */
export interface Contents {
  readonly tables: readonly { readonly name: string; readonly files: readonly string[] }[];
  readonly predicates: readonly PredicateSummary[];
  readonly graph?: GraphDescription;
  readonly warnings: readonly Diagnostic[];
}

/** A table, or the rows of a predicate. */
export interface Profile {
  readonly name: string;
  readonly rows: number;
  readonly columns: readonly ColumnProfile[];
  /** Of a table: a label for each column. */
  readonly firstRows?: readonly (readonly string[])[];
  readonly questions: readonly string[];
  /** Those that are about no one column. */
  readonly warnings: readonly Diagnostic[];
}

/** Wording questions takes a while, so only the first predicates get them unasked. */
const MOST_WITH_QUESTIONS = 12;

const graphs = new WeakMap<Data['asserted'], GraphDescription | undefined>();

const isOnDisk = (file: string | undefined): string | undefined => (file?.startsWith('<') ? undefined : file);

export async function contentsOf(project: Project): Promise<Contents> {
  const data = await project.data();
  const tables = tablesIn(data);
  const fields = fieldsByProperty(data);
  const ofTables = new Set(
    tables.flatMap(({ columns }) => columns.map(({ property }) => fields.get(property)?.predicate)),
  );
  const questions = await project.questions();
  const predicates: PredicateSummary[] = [];
  for (const [index, predicate] of data.definitions.engine.mappings.predicates.values().entries()) {
    const { name, description, at, params, examples, measures } = predicate;
    const wantsQuestions = examples.length === 0 && index < MOST_WITH_QUESTIONS;
    predicates.push({
      name,
      description,
      file: isOnDisk(at.source.file),
      isOfTable: ofTables.has(name),
      isOpen: params.every((each) => each.type === 'name' || each.default),
      fields: fieldsOf(predicate).map(({ field }) => {
        const variable = measures.get(field.name)?.variable;
        return {
          name: field.name,
          variable: variable && { name: variable.name, file: variable.at?.source.file },
        };
      }),
      questions: wantsQuestions ? await questions.starters(name) : [],
    });
  }
  return {
    tables: tables.map(({ name, files }) => ({ name, files })),
    predicates,
    graph: graphs.getOrInsertComputed(data.asserted, describeGraph),
    warnings: data.warnings,
  };
}

type Unasked = Omit<ColumnProfile, 'questions'>;

async function withQuestions(
  project: Project,
  columns: readonly Unasked[],
  rows: number,
): Promise<Pick<Profile, 'columns' | 'questions'>> {
  const questions = await project.questions();
  const asked: ColumnProfile[] = [];
  for (const column of columns) {
    const { field, commonest, distinct, gaps } = column;
    const topic = { commonest: commonest[0]?.label, isUnique: distinct >= rows - gaps, hasGaps: gaps > 0 };
    const isAsked = field && distinct > 0;
    asked.push({
      ...column,
      questions: isAsked ? await questions.starters(field.predicate, { ...topic, field: field.name }) : [],
    });
  }
  const [most] = [
    ...Map.groupBy(
      columns.flatMap(({ field }) => field?.predicate ?? []),
      String,
    ).values(),
  ].sort((a, b) => b.length - a.length);
  return { columns: asked, questions: most ? await questions.starters(most[0]!) : [] };
}

export async function profileTable(project: Project, name: string): Promise<Profile> {
  const data = await project.data();
  const tables = tablesIn(data);
  const table =
    tables.find((each) => each.name === name) ??
    fail(
      'unknown-table',
      `There is no table ${name}.`,
      undefined,
      suggest(
        name,
        tables.map((each) => each.name),
        'Put a file in data/.',
      ),
    );
  const terms = termsOf(data.asserted, new Dictionary(data.asserted.terms));
  const { rows, isRow, columns: read } = readColumns(table, data);
  const fields = fieldsByProperty(data);
  const columns = table.columns.map((facts, index): Unasked => ({
    name: facts.title,
    unit: facts.unit,
    gaps: rows - read[index]!.filled,
    ...profileOf(
      read[index]!.values,
      { name: facts.title, type: facts.digits === undefined ? undefined : 'time' },
      terms,
    ),
    warnings: warningsOf(facts, data.warnings),
    field: fields.get(facts.property),
  }));
  const isOfColumn = (warning: Diagnostic): boolean =>
    columns.some(({ warnings }) => warnings.includes(warning));
  return {
    name,
    rows,
    firstRows: firstRowsOf(table, isRow, data, terms),
    ...(await withQuestions(project, columns, rows)),
    warnings: data.warnings.filter((each) => table.files.includes(each.file!) && !isOfColumn(each)),
  };
}

export async function profilePredicate(
  project: Project,
  wanted: string,
  isCancelled?: () => boolean,
): Promise<Profile> {
  const { predicates } = project.definitions.engine.mappings;
  const { name, examples } =
    predicates.get(wanted) ??
    fail(
      'unknown-predicate',
      `There is no predicate ${wanted}.`,
      undefined,
      suggest(wanted, predicates.names(), 'Define it in mappings/.'),
    );
  const script = sourceOf(INLINE_SCRIPT, `${name}()`);
  const { results, warnings } = await project.run(script, { store: false, isCancelled });
  const { table, fields, total } = results[0]!;
  const time = BUILT_IN_FIELDS.get('time')!;
  const hasTime = valuesOf(table, time).encoding.distinct.some((id) => id !== 0);
  const columns = [...(hasTime ? [time] : []), ...fields].map((field: Field): Unasked => {
    const column = valuesOf(table, field);
    return {
      name: field.name,
      unit: field.unit,
      gaps: indexesWhere(total, (row) => column.countAt(row) === 0).length,
      ...profileOf(column, field, table.terms),
      warnings: [],
      field: { predicate: name, name: field.name },
    };
  });
  const asked = await withQuestions(project, columns, total);
  const own = examples.map(({ text }) => text.trim()).filter((text) => !isScript(text));
  return { name, rows: total, ...asked, ...(own.length > 0 && { questions: own }), warnings };
}
