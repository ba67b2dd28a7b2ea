import { extname } from 'node:path';
import {
  Clock,
  Diagnostics,
  SYSTEM_EXTENSIONS,
  type Builtin,
  type Diagnostic,
  type Source,
} from '../../core/index.js';
import { tablePrefixes } from '../../data/index.js';
import {
  BuiltinTable,
  expandRule,
  MappingEngine,
  readMappings,
  readMembership,
  type OpenQuery,
} from '../../language/index.js';
import { orderNegations, type Rule } from '../../plan/index.js';
import { localRulesIn } from '../files/endpoint-limits.js';
import type { ProjectFiles } from '../files/parse-project.js';

/** What a project's files define, checked. */
export interface Definitions {
  readonly engine: MappingEngine;
  readonly queries: readonly OpenQuery[];
  readonly rules: readonly Rule[];
  /** Those of the program that opened the project. */
  readonly ownBuiltins: readonly Builtin[];
  /** False if they use a fuzzy set that they lack, and that the data may yet define. */
  readonly isComplete: boolean;
}

const LACKS_FUZZY_SET = ['unknown-term', 'unknown-variable', 'unknown-quantifier', 'unknown-operator'];

export const mayBeMendedByData = (errors: readonly Diagnostic[]): boolean =>
  errors.every(({ code }) => LACKS_FUZZY_SET.includes(code));

/** `fromData` is the data's own fuzzy sets, once it has been read. */
export function define(
  files: ProjectFiles,
  fromData?: readonly Source[],
  ownBuiltins: readonly Builtin[] = [],
): Definitions {
  const { calendar, limits } = files.settings;
  const errors = new Diagnostics();
  errors.add(...files.errors);
  const membership = readMembership([...files.membership, ...(fromData ?? [])], errors, files.systems);
  stopIfUnreadable(errors);
  const mappings = readMappings(files.mappings, membership, tablePrefixes(files.data), errors);
  stopIfUnreadable(errors);

  const systems = membership.systems.values().map(({ builtin }) => builtin);
  const engine = new MappingEngine(
    mappings,
    membership,
    new BuiltinTable([...systems, ...ownBuiltins]),
    limits,
  );
  const clock = new Clock(calendar, Math.floor(Date.now() / 1000));
  const queries = mappings.predicates
    .values()
    .flatMap((predicate) => errors.attempt(() => engine.check(predicate, clock)) ?? []);
  const fuzzyRules = mappings.rules
    .values()
    .flatMap((rule) => errors.attempt(() => expandRule(rule, engine, calendar)) ?? []);
  const rules = [...files.rules.flatMap((file) => file.rules), ...fuzzyRules];
  errors.attempt(() => orderNegations(rules));
  if (files.settings.endpoint) errors.add(...localRulesIn(files.texts.rules, mappings));
  if (fromData || !mayBeMendedByData(errors.all)) errors.throwIfAny();
  return { engine, queries, rules, ownBuiltins, isComplete: errors.all.length === 0 };
}

/** Every use of what an unreadable file defines would be reported as unknown, and bury the cause. */
function stopIfUnreadable(errors: Diagnostics): void {
  const isUnreadable = ({ code, file = '' }: Diagnostic): boolean =>
    ['yaml-syntax', 'encoding', 'unreadable-file'].includes(code) ||
    SYSTEM_EXTENSIONS.includes(extname(file).toLowerCase());
  if (errors.all.some(isUnreadable)) errors.throwIfAny();
}
