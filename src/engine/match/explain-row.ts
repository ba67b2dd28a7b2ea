import {
  coversTime,
  isAlways,
  isHigher,
  ownName,
  roundDegree,
  VALIDITY,
  type Algebra,
  type Annotation,
  type Prefixes,
  type Validity,
} from '../../core/index.js';
import { hasMatch, type FactTable } from '../../data/index.js';
import {
  Describer,
  type ExplainedCondition,
  type ExplainedFact,
  type Operand,
  type Why,
} from '../../plan/index.js';
import type { Fixpoint } from '../rules/fixpoint.js';
import type { Derivation, Ids } from '../rules/knowledge.js';
import type { Environment } from './environment.js';
import type { Solution } from './frame.js';

/** A record of which rules drew which facts. */
export interface History {
  readonly fixpoint: Fixpoint;
  /** The annotations that the data itself states. */
  readonly stated: FactTable;
}

const DEEPEST_PROOF = 64;

/** Works out why one solution holds. */
export class RowExplainer {
  private readonly algebra: Algebra;
  private readonly expanded = new Set<Derivation>();

  constructor(
    private readonly environment: Environment,
    private readonly prefixes: Prefixes,
    /** Replays the inference. It is not called for a row that rests on stated facts alone. */
    private readonly history: (() => History) | undefined,
  ) {
    this.algebra = environment.context.algebra;
  }

  explain({ trail, idOf }: Solution, moment = Infinity, depth = 0): Why {
    const describer = new Describer(this.prefixes);
    const facts: ExplainedFact[] = [];
    const conditions: ExplainedCondition[] = [];
    const valueOf = (operand: Operand): ReturnType<Environment['terms']['term']> | undefined =>
      idOf(operand) ? this.environment.terms.term(idOf(operand)) : undefined;
    for (const { condition, own } of trail) {
      const used = typeof own === 'number' ? { ...this.algebra.top, degree: own } : own;
      if (condition.kind === 'pattern')
        facts.push(
          ...this.facts(
            [idOf(condition.terms[0]), idOf(condition.terms[1]), idOf(condition.terms[2])],
            used,
            moment,
            depth,
          ),
        );
      else if (condition.kind !== 'same' && condition.kind !== 'interval')
        conditions.push({
          condition: describer.describe(condition, valueOf),
          degree: roundDegree(used.degree),
        });
      if (condition.kind !== 'builtin' || !condition.builtin.explain) continue;
      const { name, explain } = condition.builtin;
      const inputs = condition.inputs.map((input) => this.environment.valueOf(idOf(input as Operand)));
      for (const { reason, degree } of explain(inputs))
        conditions.push({ condition: `${name}: ${reason}`, degree: roundDegree(degree) });
    }
    return { facts, conditions };
  }

  /** The fact once for each way of holding that `used` draws on. */
  private facts(shown: Ids, used: Annotation, moment: number, depth: number): ExplainedFact[] {
    const { graph, meaning } = this.environment.dataset;
    const isPlain =
      !meaning.annotations && hasMatch(meaning.asserted ?? graph, ...shown) && !this.isImplied(shown);
    if (isPlain || !this.history) return [this.describe(shown, used)];

    const { fixpoint, stated } = this.history();
    const { knowledge, view } = fixpoint;
    const isStated = hasMatch(knowledge.graph.base, ...shown);
    const ids = depth > 0 ? shown : (shown.map((id) => knowledge.clusters.find(id)) as unknown as Ids);
    const isRenamed =
      ids.some((id, position) => id !== shown[position]) && hasMatch(knowledge.graph.base, ...ids);
    const ways: (Derivation | { annotation: Annotation })[] = [
      ...(isStated ? this.algebra.list(stated.of(...shown)).map((annotation) => ({ annotation })) : []),
      ...(isRenamed
        ? this.algebra
            .list(stated.of(...ids))
            .map((annotation) => ({ annotation, rule: 'owl:sameAs', from: ids, moment: 0 }))
        : []),
      ...(knowledge.derivations!.get(knowledge.facts.find(...ids)) ?? []).filter(
        (each) => each.moment < moment,
      ),
    ];
    let covered: Validity = [];
    const needed = ways.filter(({ annotation }) => {
      const shared = VALIDITY.along(annotation.validity, used.validity);
      if (coversTime(covered, shared) || !this.algebra.covers(annotation, { ...used, validity: shared }))
        return false;
      covered = VALIDITY.across(covered, shared);
      return true;
    });
    const explained = needed.map((way) => ({
      ...this.describe(shown, way.annotation),
      ...('rule' in way && this.proofOf(way, depth)),
    }));
    if (coversTime(covered, used.validity)) return explained;
    if (ids[1] === view.implied.transitive)
      return [...explained, { ...this.describe(shown, used), ...this.pathProof(ids, used, moment, depth) }];
    return [
      ...explained,
      {
        ...this.describe(shown, used),
        ...(ids[1] === view.implied.reflexive && { rule: 'eq-ref', premises: [] }),
      },
    ];
  }

  private isImplied([, predicate]: Ids): boolean {
    return /#(?:subClassOf|sameAs)$/.test(this.environment.terms.text(predicate));
  }

  private proofOf(derivation: Derivation, depth: number): Partial<ExplainedFact> {
    const { rule, from, annotation, moment } = derivation;
    if (depth >= DEEPEST_PROOF || this.expanded.has(derivation)) return { rule, abridged: true };
    this.expanded.add(derivation);
    if (!('trail' in from)) {
      return rule === 'owl:sameAs'
        ? { rule, premises: this.facts(from, annotation, moment, depth + 1) }
        : this.pathProof(from, annotation, moment, depth);
    }
    const { facts, conditions } = this.explain(from, moment, depth + 1);
    return { rule, premises: facts, ...(conditions.length > 0 && { conditions }) };
  }

  /** The steps of the best chain of subclasses. */
  private pathProof(
    [from, property, to]: Ids,
    used: Annotation,
    moment: number,
    depth: number,
  ): Partial<ExplainedFact> {
    const { graph, facts, derivations } = this.history!().fixpoint.knowledge;
    const best = new Map<number, { before: number; step: Annotation; degree: number }>();
    const queue = [{ node: from, degree: 1 }];
    for (const { node, degree } of queue) {
      graph.match(node, property, 0, (_node, _property, next) => {
        const isLater =
          !hasMatch(graph.base, node, property, next) &&
          (derivations!.get(facts.find(node, property, next))?.[0]?.moment ?? 0) >= moment;
        for (const step of isLater ? [] : this.algebra.list(facts.of(node, property, next))) {
          const reached = this.algebra.degree.along(degree, step.degree);
          if (
            VALIDITY.along(step.validity, used.validity).length === 0 ||
            !isHigher(reached, best.get(next)?.degree ?? 0)
          )
            continue;
          best.set(next, { before: node, step, degree: reached });
          queue.push({ node: next, degree: reached });
        }
        return false;
      });
    }
    const steps: [Ids, Annotation][] = [];
    for (
      let node = to;
      best.has(node) && (node !== from || steps.length === 0);
      node = best.get(node)!.before
    ) {
      steps.push([[best.get(node)!.before, property, node], best.get(node)!.step]);
    }
    if (depth >= DEEPEST_PROOF || steps.length < 2) return { rule: 'rdfs11', abridged: true };
    return {
      rule: 'rdfs11',
      premises: steps.reverse().flatMap(([ids, step]) => this.facts(ids, step, moment, depth + 1)),
    };
  }

  private describe(ids: Ids, { degree, validity, others }: Annotation): ExplainedFact {
    const { terms, dataset } = this.environment;
    const [subject, predicate, object] = ids.map((id) => {
      const term = terms.term(id);
      return { ...term, label: dataset.labels.best(id) ?? ownName(term) };
    });
    const times = isAlways(validity) ? undefined : { times: validity.map(({ text }) => text) };
    return {
      subject: subject!,
      predicate: predicate!,
      object: object!,
      degree: roundDegree(degree),
      ...times,
      ...this.algebra.named(others),
    };
  }
}
