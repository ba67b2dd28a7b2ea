import * as z from 'zod';
import {
  Diagnostics,
  escapeIri,
  fail,
  isAbsoluteIri,
  NameMap,
  STANDARD_PREFIXES,
  suggest,
  type Prefixes,
  type Source,
} from '../../core/index.js';
import {
  addDefinition,
  requireIdentifier,
  type Mappings,
  type Membership,
  type Operator,
  type Predicate,
  type RuleDefinition,
} from './definitions.js';
import { readItems } from './read-items.js';
import { readPredicate, readTexts, type MappingFile } from './read-predicate.js';
import { mappingSchema, operatorSchema, predicateSchema, ruleSchema } from './schemas.js';
import { YamlFile, type Entry } from './yaml-file.js';

export function readMappings(
  sources: readonly Source[],
  membership: Membership,
  tables: Prefixes,
  errors: Diagnostics,
): Mappings {
  const predicates = new NameMap<Predicate>();
  const operators = new NameMap<Operator>();
  const rules = new NameMap<RuleDefinition>();
  const declared = new Map<string, string>();
  const disputedPrefixes = new Set<string>();

  for (const source of sources) {
    const file = YamlFile.read(source, mappingSchema, errors);
    if (!file) continue;
    const own = readPrefixes(file, errors);
    for (const [prefix, namespace] of own) {
      if ((declared.get(prefix) ?? namespace) !== namespace) disputedPrefixes.add(prefix);
      declared.set(prefix, namespace);
    }
    const context = { file, membership, prefixes: new Map([...STANDARD_PREFIXES, ...tables, ...own]) };
    for (const entry of file.entries(['predicates'], predicateSchema)) {
      errors.attempt(() => addDefinition(predicates, readPredicate(entry, context, errors)));
    }
    for (const entry of file.entries(['operators'], operatorSchema)) {
      errors.attempt(
        () => entry.value && addDefinition(operators, readOperator(entry, entry.value, context)),
      );
    }
    for (const { name, at, path, value } of file.entries(['rules'], ruleSchema)) {
      const own = new Diagnostics();
      const [body, head] = (['if', 'then'] as const).map((key) =>
        readItems(value?.[key] ?? [], [...path, key], file, own),
      );
      errors.add(...own.all);
      if (!value || own.all.length > 0) continue;
      errors.attempt(() =>
        addDefinition(rules, {
          name,
          at,
          prefixes: context.prefixes,
          if: body!,
          then: head!,
          weight: value.weight ?? 1,
        }),
      );
    }
  }
  return {
    predicates,
    operators,
    rules,
    prefixes: new Map([...STANDARD_PREFIXES, ...tables, ...declared]),
    disputedPrefixes,
  };
}

function readPrefixes(file: YamlFile, errors: Diagnostics): Prefixes {
  const prefixes = new Map<string, string>();
  for (const { name, value, path } of file.entries(['prefixes'], z.string())) {
    const namespace = value?.replace(/^<(.*)>$/, '$1');
    prefixes.set(name, escapeIri(namespace ?? 'urn:'));
    if (namespace === undefined || isAbsoluteIri(namespace)) continue;
    const hint = 'Write it in full, such as http://example.org/vocabulary#.';
    errors.attempt(() =>
      fail('invalid-iri', `"${namespace}" is not an absolute IRI.`, file.placeOf(path), hint),
    );
  }
  return prefixes;
}

function readOperator(
  { name, at, path }: Entry<unknown>,
  raw: z.infer<typeof operatorSchema>,
  { file, membership }: MappingFile,
): Operator {
  requireIdentifier(name, at);
  const quantifier = membership.quantifiers.get(raw.quantifier);
  if (!quantifier) {
    const hint = suggest(
      raw.quantifier,
      membership.quantifiers.names(),
      'Define it under quantifiers in membership/.',
    );
    fail(
      'unknown-quantifier',
      `There is no quantifier ${raw.quantifier}.`,
      file.placeOf([...path, 'quantifier']),
      hint,
    );
  }
  const phrases = readTexts(raw.phrases, [...path, 'phrases'], file);
  return { name, at, description: raw.description, quantifier, by: raw.by ?? 'subject', phrases };
}
