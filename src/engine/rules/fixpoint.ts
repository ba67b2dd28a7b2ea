import { counted, LoriError, type Diagnostic } from '../../core/index.js';
import { hasMatch, ImpliedGraph, type AnnotationSource } from '../../data/index.js';
import {
  constantsOf,
  flatten,
  isPattern,
  mayGrade,
  readsNodes,
  type Operand,
  type Rule,
  type RunContext,
} from '../../plan/index.js';
import type { Environment, NamedTerms } from '../match/environment.js';
import { Clause, clausesOf, LatestFact, type ClauseRunner } from './clause.js';
import type { ClosureInput } from './closure-input.js';
import { storeCycles } from './cycles.js';
import { environmentsOf, type Environments } from './environments.js';
import { Knowledge } from './knowledge.js';
import { Ledger, stop } from './ledger.js';
import { describesSubclass, isSelfSameness, isSubclassChain, SAME_AS, SUBCLASS } from './shortcuts.js';
import { Triggers, type Trigger } from './triggers.js';

const FIRST_REPLAN = 1024;

/**
 * Runs rules until nothing improves. Each rule runs once on all that is known; after that, only on
 * a fact that is new or has improved, which is semi-naive evaluation one fact at a time.
 */
export class Fixpoint {
  readonly knowledge: Knowledge;
  readonly ledger: Ledger;
  /** What the project's own rules see. A profile's rules get by on the stored triples. */
  readonly view: ImpliedGraph;

  private readonly runner: ClauseRunner;
  private readonly annotations: AnnotationSource | undefined;
  private readonly names = new Map<string, NamedTerms>();
  private readonly active: Rule[] = [];
  private readonly profile: ReadonlySet<Rule>;
  private postponed: Rule | undefined;
  private triggers = new Triggers();
  private readonly environments: Environments;
  private running: Rule | undefined;
  private passedOn = 0;
  private checked = 0;
  private cyclesCheckedAt = 0;

  constructor(
    private readonly input: ClosureInput,
    private readonly context: RunContext,
    isTraced: boolean,
  ) {
    const { asserted, profile, rules, limits } = input;
    const { terms } = asserted;
    const facts = input.annotations.copy();
    this.profile = new Set(profile);
    // A path that is walked on demand could not be capped.
    this.postponed = input.caps.some(({ triple }) => triple.predicate.value === SUBCLASS)
      ? undefined
      : profile.find(isSubclassChain);
    const reflexive = profile.some(isSelfSameness) ? terms.addIri(SAME_AS) : 0;
    const implied = { transitive: this.postponed ? terms.addIri(SUBCLASS) : 0, reflexive };
    this.knowledge = new Knowledge(terms, asserted.graph, facts, reflexive, isTraced);
    for (const term of [...profile, ...rules].flatMap(constantsOf))
      this.knowledge.constants.add(terms.add(term));

    const isGraded =
      facts.size > 0 ||
      input.caps.some(({ annotations }) => annotations !== 0 && annotations !== 1) ||
      rules.some(mayGrade);
    this.annotations = isGraded
      ? { concerns: () => true, of: (s, p, o) => (facts.concerns(p) ? facts.of(s, p, o) : 1) }
      : undefined;
    this.view = new ImpliedGraph(this.knowledge.graph, facts, implied, context.algebra, terms);
    this.ledger = new Ledger(terms, this.knowledge.graph, limits);
    this.runner = {
      knowledge: this.knowledge,
      latest: new LatestFact(facts),
      contradict: (rule, premises) => this.ledger.contradict(rule, premises),
      account: (rule) => this.ledger.account(rule),
    };
    this.knowledge.cap(input.caps);
    this.knowledge.mergeAsserted();
    this.knowledge.restate();
    this.passedOn = this.knowledge.newsCount;
    this.environments = this.newEnvironments();
  }

  /** Adds rules, and draws everything that follows. */
  run(rules: readonly Rule[]): void {
    try {
      for (const rule of rules)
        if (rule !== this.postponed && !(this.profile.has(rule) && isSelfSameness(rule))) this.activate(rule);
      this.passOnAdded();
      do this.passOnNews();
      while (this.catchUp());
    } catch (error) {
      const isTimeUp = error instanceof LoriError && error.diagnostics[0]!.code === 'time-limit';
      if (isTimeUp && this.running)
        stop(this.running, counted(this.input.limits.reasoningSeconds, 'second'), 'reasoningSeconds');
      throw error;
    }
  }

  get environment(): Environment {
    return this.environments.implied;
  }

  /** Of the values that rules could not judge. */
  warnings(): Diagnostic[] {
    return Object.values(this.environments).flatMap(({ errors }) => errors.warnings());
  }

  /** An environment caches the times of nodes and the values that were missing, which new facts can change. */
  private newEnvironments(): Environments {
    this.names.clear();
    this.view.forget();
    const { input, knowledge, view, annotations, context, names } = this;
    return environmentsOf({ asserted: input.asserted, knowledge, view, annotations, context, names });
  }

  private clausesFor(rule: Rule): Clause[] {
    this.running = rule;
    const environment =
      this.environments[
        this.profile.has(rule) ? 'stored' : this.readsIndirectly(rule) ? 'indirect' : 'implied'
      ];
    return clausesOf(rule).map((conditions) => new Clause(rule, conditions, environment, this.runner));
  }

  private activate(rule: Rule): void {
    this.active.push(rule);
    for (const clause of this.clausesFor(rule)) this.start(clause, !this.input.added);
  }

  /** A clause sleeps while one of its patterns has no match, so rules that the data has no use for cost nothing. */
  private start(clause: Clause, runsOnAll = true): void {
    this.view.forget();
    const unmatched = clause.patterns.find(
      (pattern) => !clause.hasMatch(pattern) && !this.isImplied(pattern.terms[1], clause.rule),
    );
    for (const pattern of unmatched ? [unmatched] : clause.patterns) {
      this.triggers.add({ clause, pattern, state: unmatched ? 'alarm' : 'live', replanAt: 0 });
    }
    if (!unmatched && runsOnAll) clause.compile()();
  }

  private passOnAdded(): void {
    const { added } = this.input;
    for (const predicate of added?.predicates().filter((each) => this.triggers.isLiveFor(each)) ?? [])
      added!.match(
        0,
        predicate,
        0,
        (...ids) => (this.runner.latest.moveToCertain(...ids), this.passOn(), false),
      );
  }

  private passOnNews(): void {
    const { knowledge } = this;
    while (this.passedOn < knowledge.newsCount) {
      this.runner.latest.moveTo(knowledge.news[this.passedOn++]!);
      this.passOn();
    }
  }

  private passOn(): void {
    const { subject, predicate, object } = this.runner.latest;
    if (this.knowledge.clusters.hasAbsorbed(subject, predicate, object)) return;
    this.view.forget();
    this.triggers.forEach(predicate, object, this.fire);
    this.triggers.forEach(0, object, this.fire);
  }

  private readonly fire = (trigger: Trigger): void => {
    const { clause, pattern } = trigger;
    this.running = clause.rule;
    if (trigger.state !== 'live') {
      if (trigger.state === 'spent' || !clause.hasMatch(pattern)) return;
      trigger.state = 'spent';
      return this.start(clause);
    }
    const { newsCount } = this.knowledge;
    if (newsCount >= trigger.replanAt) {
      trigger.step = clause.compile(pattern);
      trigger.replanAt = Math.max(newsCount * 4, FIRST_REPLAN);
    }
    trigger.step!();
  };

  /** Does the work that single facts do not trigger. False once nothing has changed since the last call. */
  private catchUp(): boolean {
    const { knowledge } = this;
    if (knowledge.restate()) this.reactivate();
    if (this.passedOn < knowledge.newsCount) return true;
    const progress = knowledge.newsCount + knowledge.clusters.absorbed.length;
    if (progress + this.active.length === this.checked) return false;
    this.checked = progress + this.active.length;

    this.completeSubclasses();
    const indirect = this.active.filter((rule) => !this.profile.has(rule) && this.readsIndirectly(rule));
    if (indirect.length === 0 || (progress === 0 && !this.input.added)) return true;
    if (this.input.added && !indirect.some((rule) => this.hasImplied(rule))) {
      this.reactivate();
      this.passOnAdded();
      this.passedOn = 0;
    } else {
      this.environments.indirect = this.newEnvironments().indirect;
      for (const rule of indirect) for (const clause of this.clausesFor(rule)) clause.compile()();
    }
    return true;
  }

  private reactivate(): void {
    Object.assign(this.environments, this.newEnvironments());
    this.triggers = new Triggers();
    for (const rule of this.active.splice(0)) this.activate(rule);
  }

  private completeSubclasses(): void {
    const { knowledge, view, postponed } = this;
    const { transitive, reflexive } = view.implied;
    if (!postponed) return;
    if (describesSubclass(knowledge.graph, this.input.asserted.terms, transitive)) {
      this.postponed = undefined;
      return this.activate(postponed);
    }
    const size =
      knowledge.graph.statistics(transitive).triples +
      (knowledge.facts.concerns(transitive) ? knowledge.newsCount : 0);
    if (reflexive === 0 || size === this.cyclesCheckedAt) return;
    this.cyclesCheckedAt = size;
    storeCycles(knowledge, view, postponed.name, this.context.budget);
  }

  /** Whether its solutions can change by a fact that none of its own patterns matches. */
  private readsIndirectly(rule: Rule): boolean {
    return readsNodes(rule) || this.hasImplied(rule);
  }

  private hasImplied(rule: Rule): boolean {
    return flatten(rule.conditions).some((each) => isPattern(each) && this.isImplied(each.terms[1], rule));
  }

  /** Whether a rule's pattern with this predicate can match a triple that is not stored, and so never triggers the rule. */
  private isImplied(predicate: Operand, rule: Rule): boolean {
    if (this.profile.has(rule)) return false;
    const { transitive, reflexive } = this.view.implied;
    const id = this.environment.idOf(predicate);
    return id === 0
      ? transitive !== 0 && hasMatch(this.knowledge.graph, 0, transitive, 0)
      : id === transitive || id === reflexive;
  }
}
