import type * as z from 'zod';
import {
  Diagnostics,
  fail,
  mapOrFail,
  NameMap,
  nearest,
  suggest,
  wholly,
  WORD_CHARACTERS,
  type Prefixes,
} from '../../core/index.js';
import { parseLooseArgument } from '../script/parse-term.js';
import type { VariableSyntax } from '../script/syntax.js';
import {
  addDefinition,
  requireIdentifier,
  type DeclaredField,
  type Example,
  type Measure,
  type Membership,
  type Parameter,
  type Predicate,
} from './definitions.js';
import { readItems, variablesIn } from './read-items.js';
import type { predicateSchema } from './schemas.js';
import type { Entry, Path, YamlFile } from './yaml-file.js';

const VARIABLE = wholly(String.raw`\s*\?([${WORD_CHARACTERS}]+)\s*`);

type RawPredicate = z.infer<typeof predicateSchema>;

export interface MappingFile {
  readonly file: YamlFile;
  readonly prefixes: Prefixes;
  readonly membership: Membership;
}

export function readPredicate(
  entry: Entry<RawPredicate>,
  context: MappingFile,
  allErrors: Diagnostics,
): Predicate {
  const { name, path, at, value: raw = { where: [] } } = entry;
  const { file, prefixes } = context;
  const errors = new Diagnostics();
  errors.attempt(() => requireIdentifier(name, at));
  const where = readItems(raw.where, [...path, 'where'], file, errors);
  const mentioned = variablesIn(where, 'not');

  const output = (key: 'subject' | 'object' | 'event' | 'time'): VariableSyntax[] => {
    const given = raw[key];
    if (given === undefined) return mentioned.includes(key) ? [{ kind: 'variable', name: key, at }] : [];
    const paths =
      typeof given === 'string' ? [[...path, key]] : given.map((_, index) => [...path, key, index]);
    return [given]
      .flat()
      .flatMap((text, index) => errors.attempt(() => readVariable(text, paths[index]!, file)) ?? []);
  };
  const [subject] = output('subject');
  if (!subject && entry.value && errors.all.length === 0) {
    const hint = `Say what an answer is about: add "subject: ?${mentioned[0] ?? 'x'}", or use ?subject in where.`;
    errors.attempt(() => fail('missing-key', `${name} has no subject.`, at, hint));
  }

  const fields = readFields(raw, path, context, errors);
  const predicate = {
    name,
    at,
    description: raw.description,
    prefixes,
    params: readParameters(raw.params, [...path, 'params'], file, errors),
    where,
    subject: subject ?? { kind: 'variable', name: 'subject', at },
    objects: output('object'),
    event: output('event')[0],
    time: output('time'),
    fields,
    measures: new NameMap(
      fields
        .values()
        .filter((field): field is Measure => field.variable !== undefined)
        .map((field) => [field.name, field]),
    ),
    words: new Map(Object.entries(raw.words ?? {})),
    phrases: readTexts(raw.phrases, [...path, 'phrases'], file),
    examples: readTexts(raw.examples, [...path, 'examples'], file),
  } satisfies Omit<Predicate, 'isBroken'>;
  if (errors.all.length === 0) errors.attempt(() => requireUsedParameters(predicate));
  allErrors.add(...errors.all);
  return { ...predicate, isBroken: !entry.value || errors.all.length > 0 };
}

function requireUsedParameters({
  params,
  where,
  subject,
  objects,
  event,
  time,
}: Omit<Predicate, 'isBroken'>): void {
  const used = new Set([
    ...variablesIn(where),
    ...[subject, ...objects, event, ...time].map((output) => output?.name),
  ]);
  mapOrFail(params, ({ name, at }) => {
    if (used.has(name)) return;
    const [near] = nearest(name, variablesIn(where));
    const hint = near ? `Did you mean ${near}?` : 'Use it, or remove it.';
    fail('unused-parameter', `The parameter ${name} would be ignored: where has no ?${name}.`, at, hint);
  });
}

export function readTexts(
  texts: readonly string[] | null | undefined,
  path: Path,
  file: YamlFile,
): Example[] {
  return (texts ?? []).map((text, index) => ({ text, at: file.locator([...path, index])(0) }));
}

function readVariable(text: string, path: Path, file: YamlFile): VariableSyntax {
  const at = file.locator(path)(0);
  const name = VARIABLE.exec(text)?.[1];
  if (name === undefined)
    fail('invalid-value', `"${text}" is not a variable.`, at, 'Name one variable of where, with its "?".');
  return { kind: 'variable', name, at };
}

function readParameters(
  raw: RawPredicate['params'],
  path: Path,
  file: YamlFile,
  errors: Diagnostics,
): Parameter[] {
  const parameters = new NameMap<Parameter>();
  const entries = Array.isArray(raw)
    ? raw.map((name, index) => ({ key: index, name, type: undefined, default: undefined }))
    : Object.entries(raw ?? {}).map(([key, value]) => ({
        key,
        name: key,
        ...(typeof value === 'string' ? { type: value, default: undefined } : value),
      }));
  for (const { key, name: written, type = 'name', default: given } of entries) {
    errors.attempt(() => {
      const [name, at] = [written.replace(/^\?/, ''), file.placeOfKey([...path, key])];
      requireIdentifier(name, at);
      const locate = file.locator([...path, key, 'default']);
      addDefinition(parameters, {
        name,
        at,
        type,
        default: given === undefined ? given : parseLooseArgument(String(given), locate),
      });
    });
  }
  return parameters.values();
}

function readFields(
  raw: RawPredicate,
  path: Path,
  { file, membership }: MappingFile,
  errors: Diagnostics,
): NameMap<DeclaredField> {
  const fields = new NameMap<DeclaredField>();
  for (const key of ['measures', 'fields'] as const) {
    for (const [name, given] of Object.entries<NonNullable<RawPredicate['fields']>[string]>(raw[key] ?? {})) {
      errors.attempt(() => {
        const at = file.placeOfKey([...path, key, name]);
        requireIdentifier(name, at);
        const field = typeof given === 'string' ? { value: given } : given;
        const variable = field.variable === undefined ? undefined : membership.variables.get(field.variable);
        if (field.variable !== undefined && !variable) {
          const hint = suggest(
            field.variable,
            membership.variables.names(),
            'Define it under variables in membership/.',
          );
          fail(
            'unknown-variable',
            `There is no fuzzy variable ${field.variable}.`,
            file.placeOf([...path, key, name, 'variable']),
            hint,
          );
        }
        const value = readVariable(
          field.value,
          [...path, key, name, ...(typeof given === 'string' ? [] : ['value'])],
          file,
        );
        addDefinition(fields, {
          name,
          at,
          value,
          variable,
          unit: field.unit ?? variable?.unit,
          labels: field.labels,
        });
      });
    }
  }
  return fields;
}
