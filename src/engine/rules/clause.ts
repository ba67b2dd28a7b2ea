import { fail, validityOf, type Annotations } from '../../core/index.js';
import { hasMatch, type AnnotationSource, type FactTable, type Visitor } from '../../data/index.js';
import { bindingsOf, isPattern, type Condition, type Pattern, type Rule } from '../../plan/index.js';
import { compile, traced } from '../match/compile.js';
import type { Environment } from '../match/environment.js';
import { domainAt, type Domain } from '../match/estimates.js';
import { Frame, type Step } from '../match/frame.js';
import { Planner } from '../match/planner.js';
import { patternStep } from '../match/steps/matching.js';
import { idsOf } from '../match/time-access.js';
import type { Ids, Knowledge, Origin } from './knowledge.js';

const MOST_CLAUSES = 256;
const CERTAIN = -1;

/** A rule's conditions without `any`: one list for each choice of alternatives. */
export function clausesOf({ conditions, name, at }: Rule): Condition[][] {
  const expand = (all: readonly Condition[]): Condition[][] =>
    all.reduce<Condition[][]>(
      (clauses, condition) => {
        const choices = condition.kind === 'any' ? condition.branches.flatMap(expand) : [[condition]];
        if (clauses.length * choices.length > MOST_CLAUSES) {
          fail(
            'condition-limit',
            `The rule ${name} has more than ${MOST_CLAUSES} combinations of alternatives.`,
            at,
            'Give each any a rule of its own.',
          );
        }
        return clauses.flatMap((clause) => choices.map((choice) => [...clause, ...choice]));
      },
      [[]],
    );
  return expand(conditions);
}

/** The new or improved fact that the rules are being run on, as a graph to match a pattern against. */
export class LatestFact implements AnnotationSource {
  subject = 0;
  predicate = 0;
  object = 0;
  private fact = 0;

  constructor(private readonly facts: FactTable) {}

  moveTo(fact: number): void {
    const { triples } = this.facts;
    this.fact = fact;
    this.subject = triples.cell(fact, 0);
    this.predicate = triples.cell(fact, 1);
    this.object = triples.cell(fact, 2);
  }

  moveToCertain(subject: number, predicate: number, object: number): void {
    [this.subject, this.predicate, this.object, this.fact] = [subject, predicate, object, CERTAIN];
  }

  // Only patterns whose predicate and object fit are tried at all.
  match(subject: number, _predicate: number, _object: number, visit: Visitor): boolean {
    return (subject === 0 || subject === this.subject) && visit(this.subject, this.predicate, this.object);
  }

  concerns(): boolean {
    return true;
  }

  of(): Annotations {
    return this.fact === CERTAIN ? 1 : this.facts.at(this.fact);
  }
}

export interface ClauseRunner {
  readonly knowledge: Knowledge;
  readonly latest: LatestFact;
  /** Called for each solution of a rule that concludes `false`. */
  contradict(rule: Rule, premises: Ids[]): void;
  /** Called when a rule has concluded something new. */
  account(rule: Rule): void;
}

/** One conjunction of a rule, run by the evaluator that runs queries. */
export class Clause {
  readonly patterns: readonly Pattern[];
  private frame: Frame | undefined;
  private conclude: Step | undefined;

  constructor(
    readonly rule: Rule,
    private readonly conditions: readonly Condition[],
    readonly environment: Environment,
    private readonly runner: ClauseRunner,
  ) {
    this.patterns = conditions.filter(isPattern);
  }

  constantsOf(pattern: Pattern): [number, number, number] {
    return idsOf(pattern, this.environment);
  }

  hasMatch(pattern: Pattern): boolean {
    return hasMatch(this.environment.graph, ...this.constantsOf(pattern));
  }

  /** Draws all conclusions from what is known now. With `trigger`, only those where it matches the latest fact. */
  compile(trigger?: Pattern): Step {
    const { environment } = this;
    const { knowledge, latest } = this.runner;
    const frame = (this.frame ??= new Frame(environment, {
      isTraced: knowledge.derivations !== undefined,
      carriesValidity: true,
    }));
    const bound = new Map<string, Domain>();
    for (const id of trigger ? bindingsOf(trigger).binds : []) bound.set(id, { size: 1 });
    trigger?.terms.forEach(
      (term, position) =>
        term.kind === 'variable' && bound.set(term.id, domainAt(trigger, position, environment)),
    );

    const plan = new Planner(environment, false).plan(
      this.conditions.filter((each) => each !== trigger),
      bound,
    );
    const rest = compile(plan, frame, (this.conclude ??= this.conclusionStep(frame)));
    return trigger
      ? patternStep(trigger, frame, traced(trigger, frame, rest), {
          graph: latest,
          annotations: environment.annotations && latest,
        })
      : rest;
  }

  private conclusionStep(frame: Frame): Step {
    const { rule, runner } = this;
    const { terms, context } = this.environment;
    const resources = (rule.resources ?? []).map((variable) => frame.slotOf(variable));
    const origin: Origin = () => ({ rule: rule.name, from: frame.snapshot() });
    const slotsOf = (pattern: Pattern): number[] => pattern.terms.map((term) => frame.slotOf(term));

    const steps = rule.conclusions.map((conclusion): ((degree: number) => void) => {
      const [s, p, o] = slotsOf(conclusion) as [number, number, number];
      const when = conclusion.validity && frame.slotOf(conclusion.validity);
      const isPredicateFixed = conclusion.terms[1].kind === 'constant';
      return (degree) => {
        const { slots } = frame;
        const carried = when === undefined ? frame.carried : this.carriedDuring(slots[when]!, frame);
        if (!carried || (!isPredicateFixed && terms.isLiteral(slots[p]!))) return;
        if (runner.knowledge.add(slots[s]!, slots[p]!, slots[o]!, degree, carried, origin))
          runner.account(rule);
      };
    });
    const premises = steps.length === 0 ? this.patterns.map(slotsOf) : undefined;

    return () => {
      for (const slot of resources) if (terms.isLiteral(frame.slots[slot]!)) return false;
      const degree = rule.weight === 1 ? frame.degree : context.tNorm(frame.degree, rule.weight);
      if (degree <= 0 || !frame.isValid()) return false;
      for (const step of steps) step(degree);
      if (premises)
        runner.contradict(
          rule,
          premises.map(([s, p, o]) => [frame.slots[s!]!, frame.slots[p!]!, frame.slots[o!]!]),
        );
      return false;
    };
  }

  private carriedDuring(time: number, { carried }: Frame): Frame['carried'] | undefined {
    const { algebra } = this.environment.context;
    const { spans, error } = this.environment.timeOf(time);
    if (error) this.environment.errors.reject(error, this.rule.at);
    return algebra.along(carried, { ...algebra.top, validity: validityOf(spans) });
  }
}
