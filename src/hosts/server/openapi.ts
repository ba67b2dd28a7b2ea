import { nameKey, VERSION } from '../../core/index.js';
import type { PredicateEntry } from '../../project/index.js';
import {
  ANSWERS,
  problem,
  queryParameters,
  replies,
  textParameter,
  type Operation,
  type Parameter,
  type Paths,
} from './api-operation.js';
import { definingPaths, filePaths } from './api-file-paths.js';
import { askingPaths, describingPaths, resultPaths, serverPaths } from './api-paths.js';
import { namedSchemas, type JsonSchema } from './api-schemas.js';
import { parameterNameOf } from './predicate-route.js';
import { PREDICATE_OPTIONS } from './request-schemas.js';

export interface ApiDocument {
  readonly openapi: string;
  readonly info: { readonly title: string; readonly version: string; readonly description: string };
  readonly security?: readonly object[];
  readonly paths: Paths;
  readonly components: {
    readonly schemas: Readonly<Record<string, JsonSchema>>;
    readonly securitySchemes?: object;
  };
}

export interface Offering {
  readonly predicates: readonly PredicateEntry[];
  readonly hasEditor: boolean;
  readonly hasTokens: boolean;
}

const ABOUT = 'Answers vague questions about dated events in RDF.';
const ABOUT_TOKENS =
  'All of /v1, /mcp and /metrics need the header Authorization: Bearer TOKEN. With it, this description also lists a route for each predicate.';
const TIME_OPTIONS = ['around', 'from', 'to'];

let schemas: Record<string, JsonSchema> | undefined;

export function openApiDocument({ predicates, hasEditor, hasTokens }: Offering): ApiDocument {
  const options = queryParameters(PREDICATE_OPTIONS);
  return {
    openapi: '3.1.0',
    info: { title: 'LORI', version: VERSION, description: hasTokens ? `${ABOUT} ${ABOUT_TOKENS}` : ABOUT },
    ...(hasTokens && { security: [{ token: [] }] }),
    paths: {
      ...askingPaths(),
      '/v1/predicates/{name}': { get: anyPredicate(options) },
      ...describingPaths(),
      ...resultPaths(),
      ...(hasEditor && { ...filePaths(), ...definingPaths() }),
      ...serverPaths(),
      ...Object.fromEntries(
        predicates.map((each) => [
          `/v1/predicates/${encodeURIComponent(each.name)}`,
          { get: onePredicate(each, options) },
        ]),
      ),
    },
    components: {
      schemas: (schemas ??= namedSchemas()),
      ...(hasTokens && { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } }),
    },
  };
}

const anyPredicate = (options: readonly Parameter[]): Operation => ({
  operationId: 'askPredicate',
  tags: ['Asking'],
  summary: 'Ask one predicate',
  description: 'Its arguments are parameters too. Write arg.NAME for one that shares a name with those here.',
  parameters: [textParameter('path', 'name', 'The predicate.'), ...options],
  responses: replies({ ...ANSWERS, 404: problem('There is no such predicate.') }),
});

function onePredicate(
  { name, description, params, fields, dated, examples }: PredicateEntry,
  options: readonly Parameter[],
): Operation {
  const own = params.map((each) => {
    const fallback = each.default === undefined ? '' : ` By default ${each.default}.`;
    return textParameter('query', parameterNameOf(each.name), `An argument of type ${each.type}.${fallback}`);
  });
  const others = fields
    .filter((field) => !params.some((each) => nameKey(each.name) === nameKey(field.name)))
    .map((field) =>
      textParameter(
        'query',
        parameterNameOf(field.name),
        'Keeps the rows that have this value of the field.',
      ),
    );
  return {
    operationId: `predicate_${name}`,
    tags: ['Predicates'],
    summary: description ?? name,
    parameters: [...own, ...others, ...options.filter((each) => dated || !TIME_OPTIONS.includes(each.name))],
    responses: replies(ANSWERS),
    'x-examples': examples,
  };
}
