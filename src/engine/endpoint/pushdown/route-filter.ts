import { iri, RDF } from '../../../core/index.js';
import {
  and,
  call,
  constant,
  filter,
  link,
  not,
  optional,
  or,
  text,
  triple,
  variable,
  type Expression,
  type Part,
} from '../protocol/syntax.js';
import type { Hop, Route } from './time-routes.js';

export interface RouteTools {
  /** The test of a time's text. */
  readonly test: (spelling: Expression) => Expression | undefined;
  /** The properties of time that the store uses. */
  readonly used: readonly string[];
  readonly freshName: (like: string) => string;
}

/** A pattern whose match means that the route may not date the term. It binds the given variable. */
type RivalCheck = (found: string) => Part[];

/** In ISO 8601 or EDTF. */
const MAY_BE_DATE = '(^|[/#:]) *Y?[+-]?[0-9][0-9X]{3,5}($|[-+/Z ?~%])';

/** Rules a term out only if the route dates it, nothing else could, and every value at its end fails the test. */
export function routeFilter(name: string, { hops, endsInIri }: Route, tools: RouteTools): Part[] {
  const nodes = [name, ...hops.map(() => tools.freshName('when'))];
  const end = variable(nodes.at(-1)!);
  const spelling = call('str', end);
  // Virtuoso cannot order what REPLACE gives, until it has been through STR.
  const passes = tools.test(
    endsInIri ? call('str', call('replace', spelling, text('^.*[/#]'), text(''))) : spelling,
  );
  if (!passes) return [];

  const hasRival: Expression[] = [];
  const from = (index: number): Part[] => {
    const [node, hop] = [nodes[index]!, hops[index]];
    const rivalChecks = hop ? rivalChecksOf(node, hop, tools) : endsInIri ? [isDescribed(node)] : [];
    const checks = rivalChecks.map((check) => {
      const found = tools.freshName('other');
      hasRival.push(call('bound', variable(found)));
      return optional(...check(found));
    });
    return hop
      ? [...checks, optional(triple(node, iri(hop.property), nodes[index + 1]!), ...from(index + 1))]
      : checks;
  };
  const parts = from(0);
  const isMissing = hops.length > 0 && not(call('bound', end));
  return [
    ...parts,
    filter(or(isMissing, ...hasRival, not(call(endsInIri ? 'isiri' : 'isliteral', end)), passes)),
  ];
}

/** The node's values of every property but one. */
const besides = (node: string, property: string, found: string): Part[] => [
  triple(node, `${found}_by`, found),
  filter(call('!=', variable(`${found}_by`), constant(iri(property)))),
];

const isDescribed =
  (node: string): RivalCheck =>
  (found) =>
    besides(node, `${RDF}type`, found);

function rivalChecksOf(node: string, { property, rivals, isGuess }: Hop, { used }: RouteTools): RivalCheck[] {
  const overruled = rivals
    .filter((each) => used.includes(each))
    .map((each): RivalCheck => (found) => [triple(node, iri(each), found)]);
  if (!isGuess) return overruled;
  const hasOtherDate: RivalCheck = (found) => [
    ...besides(node, property, found),
    filter(
      and(
        not(call('isnumeric', variable(found))),
        call('regex', call('str', variable(found)), text(MAY_BE_DATE)),
      ),
    ),
  ];
  const hasOtherTime: RivalCheck = (found) => [
    ...besides(node, property, found),
    ...link(found, used, `${found}_part`).where,
  ];
  return [...overruled, hasOtherDate, ...(used.length > 0 ? [hasOtherTime] : [])];
}
