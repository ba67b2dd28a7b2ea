import type { Request } from 'express';
import { nameKey } from '../language/name-map.js';
import { quote } from '../language/syntax.js';
import { suggest } from '../language/wording.js';
import { isNumeral } from '../rdf/numbers.js';
import type { Summary } from '../service/service.js';
import { refuse } from './problem.js';
import { PREDICATE_OPTIONS } from './request-schemas.js';
import { pageOf, parametersOf, type QueryRequest } from './requests.js';

const OWN_PARAMETERS = Object.keys(PREDICATE_OPTIONS);

/** What a predicate's parameter is called in a query string. */
export const parameterNameOf = (name: string): string =>
  OWN_PARAMETERS.includes(name.toLowerCase()) ? `arg.${name}` : name;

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
  const names = predicate.params.map((parameter) => parameter.name);
  const plainNames = names.filter((each) => parameterNameOf(each) === each);
  const given = parametersOf(request, [
    ...plainNames,
    ...OWN_PARAMETERS,
    ...names.map((each) => `arg.${each}`),
  ]);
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

/** Whatever the text holds, it stays one argument. */
function asArgument(text: string, prefixes: readonly string[]): string {
  const prefix = /^([\w-]*):[\w-]+$/.exec(text)?.[1];
  const isIri = /^<[^\0- <>"{}|^`\\]+>$/.test(text) || (prefix !== undefined && prefixes.includes(prefix));
  return isIri || isNumeral(text) || text === '_' ? text : quote(text);
}
