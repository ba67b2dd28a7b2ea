import { Budget, Diagnostics, type Diagnostic, type Prefixes } from '../../core/index.js';
import type { Inference } from '../../data/index.js';
import {
  nameOf,
  negatedPatterns,
  orderNegations,
  refuseUnstratified,
  shapeOf,
  type Rule,
  type RunContext,
} from '../../plan/index.js';
import type { ClosureInput } from './closure-input.js';
import { Fixpoint } from './fixpoint.js';
import { freeze } from './freeze.js';

export interface Closure {
  readonly inference: Inference;
  readonly contradictions: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export type ClosureContext = Omit<RunContext, 'budget' | 'warnings'>;

/** The data with all that the rules draw from it. */
export function close(input: ClosureInput, context: ClosureContext, prefixes: Prefixes): Closure {
  const fixpoint = reachFixpoint(input, context, false);

  return {
    inference: freeze(fixpoint, input.asserted),
    contradictions: fixpoint.ledger.report(prefixes),
    warnings: fixpoint.warnings(),
  };
}

/**
 * A rule with a negation starts only when all else has come to rest. What it waits for also runs
 * through the schema, which the rules alone do not show. So each is watched: if a later one changes
 * what it negates, the run starts again with the two exchanged.
 */
export function reachFixpoint(input: ClosureInput, shared: ClosureContext, isTraced: boolean): Fixpoint {
  const context = {
    ...shared,
    warnings: new Diagnostics(),
    budget: new Budget({ seconds: input.limits.reasoningSeconds, rows: Infinity }),
  };
  // Where the project repeats a rule of the profile, the profile's copy is quicker, since it matches no implied triples.
  const shapes = new Set(input.profile.filter(({ resources }) => !resources?.length).map(shapeOf));
  const rules = input.rules.filter((rule) => shapeOf(rule) === undefined || !shapes.has(shapeOf(rule)));
  const negating = orderNegations(rules);
  const waitsFor = new Map(negating.map((rule) => [rule, new Set<Rule>()]));

  for (;;) {
    const fixpoint = new Fixpoint({ ...input, rules }, context, isTraced);
    fixpoint.run([...input.profile, ...rules.filter((rule) => !waitsFor.has(rule))]);
    const order = inOrder(waitsFor);
    const isValid = order.every((rule, index) => {
      const [news, merges] = [fixpoint.knowledge.newsCount, fixpoint.knowledge.clusters.absorbed.length];
      fixpoint.run([rule]);
      const hasMerged = fixpoint.knowledge.clusters.absorbed.length > merges;
      const upset = order
        .slice(0, index + 1)
        .filter((earlier) => hasMerged || negatesNews(earlier, fixpoint, news));
      for (const earlier of upset) waitsFor.get(earlier)!.add(rule);
      return upset.length === 0;
    });
    if (isValid) return fixpoint;
  }
}

function inOrder(waitsFor: ReadonlyMap<Rule, ReadonlySet<Rule>>): Rule[] {
  const order = new Set<Rule>();
  const visit = (rule: Rule, path: readonly Rule[]): void => {
    if (path.includes(rule)) refuseUnstratified(rule);
    if (order.has(rule)) return;
    for (const awaited of waitsFor.get(rule)!) visit(awaited, [...path, rule]);
    order.add(rule);
  };
  for (const rule of waitsFor.keys()) visit(rule, []);
  return [...order];
}

function negatesNews(rule: Rule, { knowledge, environment, view }: Fixpoint, since: number): boolean {
  const news = knowledge.news.subarray(since, knowledge.newsCount);
  return negatedPatterns(rule.conditions).some(({ terms }) => {
    // A new step anywhere can lengthen a path.
    const isPath = view.implied.transitive !== 0 && environment.idOf(terms[1]) === view.implied.transitive;
    const allowed = terms.map((term, position) => {
      const wanted = term.kind === 'constant' ? term : nameOf(term, rule);
      return wanted && !(isPath && position !== 1)
        ? new Set(
            wanted.kind === 'name' ? environment.dataset.named(wanted.text) : environment.resolve(wanted),
          )
        : undefined;
    });
    return news.some((fact) =>
      allowed.every((ids, position) => ids?.has(knowledge.facts.triples.cell(fact, position)) ?? true),
    );
  });
}
