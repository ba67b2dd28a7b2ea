import type { Request } from 'express';
import { isNumeral, listOf, LoriError, nameKey, quote, suggest } from '../../core/index.js';
import { distinctFields } from '../../plan/index.js';
import { INLINE_SCRIPT, type PredicateEntry } from '../../project/index.js';
import type { Summary } from '../workers/service.js';
import { refuse } from './problem.js';
import { PREDICATE_OPTIONS } from './request-schemas.js';
import { cutOf, pageOf, parametersOf, type QueryRequest } from './requests.js';

const OWN_PARAMETERS = Object.keys(PREDICATE_OPTIONS);

/** What a predicate's parameter is called in a query string. */
export const parameterNameOf = (name: string): string =>
  OWN_PARAMETERS.includes(name.toLowerCase()) ? `arg.${name}` : name;

/** Its parameters, then its other fields. */
const argumentNamesOf = ({ params, fields }: PredicateEntry): string[] =>
  distinctFields([...params.map(({ name }) => ({ name })), ...fields]).map(({ name }) => name);

/** The script that `GET /v1/predicates/NAME?…` stands for. */
export function predicateRequest(
  request: Request,
  name: string,
  { catalogue, prefixes }: Summary,
): QueryRequest {
  const key = nameKey(name);
  const predicate = catalogue.predicates.find((each) => nameKey(each.name) === key);
  if (!predicate) {
    refuse(
      404,
      'unknown-predicate',
      `There is no predicate ${name}.`,
      suggest(
        name,
        catalogue.predicates.map((each) => each.name),
        'GET /v1/predicates lists them.',
      ),
    );
  }
  const names = argumentNamesOf(predicate);
  const plainNames = names.filter((each) => parameterNameOf(each) === each);
  const known = [...plainNames, ...OWN_PARAMETERS, ...names.map((each) => `arg.${each}`)];
  const given = parametersOf(request, known, (key) => hintFor(key, names.map(parameterNameOf)));
  // Here its error can speak of the parameter, and not of Cut.
  cutOf(given);
  const argumentOf = (key: string): string | undefined =>
    given.has(key) ? asArgument(given.get(key)!, prefixes) : undefined;

  const keys = [...given.keys()].filter((key) => !OWN_PARAMETERS.includes(key));
  const [around, from, to, cut, operator] = ['around', 'from', 'to', 'cut', 'operator'].map(argumentOf);
  const conditions = [
    `${predicate.name}(${keys.map((key) => `${key.replace(/^arg\./, '')}=${argumentOf(key)}`).join(', ')})`,
    around && `approx_at_instant(${around})`,
    from && to ? `during(${from}, ${to})` : (from && `since(${from})`) || (to && `until(${to})`),
  ];
  const head = cut || operator ? ` -> Let(Rows${operator ? `, ${operator}` : ''})` : '';
  const script = conditions.filter(Boolean).join(', ') + head + (cut ? `; Cut(Rows, ${cut})` : '');
  return { text: script, now: given.get('now'), store: false, ...pageOf(given) };
}

/** The predicate's own parameters come first: a near miss among the options is mostly chance. */
function hintFor(key: string, names: readonly string[]): string {
  const own =
    names.length === 0 ? 'The predicate takes no arguments.' : suggest(key, names, `Use ${listOf(names)}.`);
  return `${own} The options are ${OWN_PARAMETERS.join(', ')}.`;
}

/** The client sent no script, so a place in the one that stands for its request would tell it nothing. */
export function withoutScriptPlaces(error: unknown): never {
  if (!(error instanceof LoriError) || error.diagnostics.every(({ file }) => file !== INLINE_SCRIPT))
    throw error;
  throw new LoriError(
    error.diagnostics.map((each) =>
      each.file === INLINE_SCRIPT ? { code: each.code, message: each.message, hint: each.hint } : each,
    ),
  );
}

/** Whatever the text holds, it stays one argument. */
function asArgument(text: string, prefixes: readonly string[]): string {
  const prefix = /^([\w-]*):[\w-]+$/.exec(text)?.[1];
  const isIri = /^<[^\0- <>"{}|^`\\]+>$/.test(text) || (prefix !== undefined && prefixes.includes(prefix));
  return isIri || isNumeral(text) || text === '_' ? text : quote(text);
}
