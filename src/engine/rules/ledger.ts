import {
  counted,
  diagnostic,
  fail,
  raiseLimit,
  type Diagnostic,
  type Dictionary,
  type Limits,
  type Prefixes,
} from '../../core/index.js';
import type { GrowingGraph } from '../../data/index.js';
import { describeTerm, type Rule } from '../../plan/index.js';
import type { Ids } from './knowledge.js';

const MOST_SHOWN_CONTRADICTIONS = 10;
const BYTES_PER_INVENTED_TERM = 128;

/** Keeps account of what each rule has concluded, to stop a runaway and to report contradictions. */
export class Ledger {
  private readonly firstInvented: number;
  private readonly firstInventedByte: number;
  private readonly counts = new Map<Rule, { count: number }>();
  private last: { rule: Rule | undefined; tally: { count: number } } = {
    rule: undefined,
    tally: { count: 0 },
  };
  private readonly contradictions = new Map<Rule, { shown: Map<string, readonly Ids[]>; hasMore: boolean }>();

  constructor(
    private readonly terms: Dictionary,
    private readonly graph: GrowingGraph,
    private readonly limits: Limits,
  ) {
    this.firstInvented = terms.end;
    this.firstInventedByte = terms.byteLength;
  }

  account(rule: Rule): void {
    if (rule !== this.last.rule)
      this.last = { rule, tally: this.counts.get(rule) ?? this.counts.set(rule, { count: 0 }).get(rule)! };
    this.last.tally.count++;
    const { inferredTriples, inventedTerms } = this.limits;
    if (this.graph.inferredCount > inferredTriples) {
      const [busiest] = [...this.counts].reduce((a, b) => (b[1].count > a[1].count ? b : a));
      stop(busiest, counted(inferredTriples, 'inferred triple'), 'inferredTriples');
    }
    // Only a rule that computes can be the one that made up the last term.
    const invented = Math.max(
      this.terms.end - this.firstInvented,
      (this.terms.byteLength - this.firstInventedByte) / BYTES_PER_INVENTED_TERM,
    );
    if (invented > inventedTerms && rule.conditions.some(({ kind }) => kind !== 'pattern')) {
      stop(
        rule,
        `${counted(inventedTerms, 'new term')} of ${BYTES_PER_INVENTED_TERM} bytes`,
        'inventedTerms',
      );
    }
  }

  contradict(rule: Rule, premises: readonly Ids[]): void {
    const found =
      this.contradictions.get(rule) ??
      this.contradictions.set(rule, { shown: new Map(), hasMore: false }).get(rule)!;
    const key = premises.map(String).sort().join(' ');
    if (found.shown.size < MOST_SHOWN_CONTRADICTIONS) found.shown.set(key, premises);
    else found.hasMore ||= !found.shown.has(key);
  }

  report(prefixes: Prefixes): Diagnostic[] {
    const show = (ids: Ids): string => ids.map((id) => describeTerm(this.terms.term(id), prefixes)).join(' ');
    const hint = 'Correct or remove one of these facts, or one that they follow from.';
    return [...this.contradictions].flatMap(([{ name, at }, { shown, hasMore }]) => {
      const messages = [...shown.values()].map(
        (premises) => `The data contradicts the rule ${name}: ${premises.map(show).join('; ')}.`,
      );
      const place = at.source.file.startsWith('ontology/') ? undefined : at;
      return [...messages, ...(hasMore ? [`The data contradicts the rule ${name} in more places.`] : [])].map(
        (message) => diagnostic('contradiction', message, place, hint),
      );
    });
  }
}

export function stop({ name, at }: Rule, limit: string, setting: keyof Limits): never {
  const hint = `If it feeds itself without end, give it a bound. Otherwise ${raiseLimit(setting)}.`;
  return fail('rule-limit', `The rule ${name} ran past the limit of ${limit}.`, at, hint);
}
