import type { Names } from '../english/lexicon.js';
import type { Backend, RunContext } from '../query/backend.js';
import {
  flatten,
  isVariable,
  type Condition,
  type Constant,
  type Name,
  type Query,
  type Variable,
} from '../query/query.js';
import type { Entity, Row } from '../query/row.js';
import { isPattern } from '../query/rule.js';
import type { Triple } from '../rdf/term.js';
import { Environment } from '../reasoner/environment.js';
import { evaluate } from '../reasoner/evaluate.js';
import { Planner } from '../reasoner/planner.js';
import { countValues } from './count-values.js';
import { Gathering, type Origin } from './gather.js';
import { columnOf, outlineOf } from './lookup/column.js';
import { propertiesCalled } from './lookup/properties.js';
import { QuestionNames } from './lookup/question-names.js';
import { lackOfProperty, patternsWithoutMatch, unknownNames } from './mismatches.js';
import type { EndpointSettings } from './protocol/settings.js';
import { Store } from './protocol/store.js';
import { Visit } from './protocol/visit.js';
import { refuseAnnotations, unreadFuzzySets, unreadSchema } from './unread-meaning.js';

/**
 * The back end for a SPARQL store. The store joins and filters, and the reasoner then runs the
 * query on the triples that came back. So degrees, built-ins and explanations have one implementation.
 */
export class Endpoint implements Backend {
  private readonly store: Store;
  private readonly names = new QuestionNames();
  private readonly sources = new WeakMap<Entity, readonly Origin[]>();

  constructor(
    endpoint: EndpointSettings,
    settings: Store['settings'],
    /** Whether the project counts on RDFS, as it does by default. */
    private readonly expectsInference: boolean,
  ) {
    this.store = new Store(endpoint, settings);
  }

  select(query: Query, context: RunContext, extra: Iterable<Triple> = []): Promise<Row[]> {
    return Visit.of(this.store, context, async (visit) => {
      await this.checkMeaning(visit, query);
      const { excerpt, meanings, events } = await new Gathering(visit, query, [...extra]).run();
      const environment = new Environment((await excerpt.finish(visit)).dataset, context);
      // The store has applied the fixed windows, so only one that moves gains by a time index.
      const isMoving = flatten(query.conditions).some(
        (each) => each.kind === 'temporal' && each.times.some(isVariable),
      );
      const rows = evaluate(query, new Planner(environment, isMoving).plan(query.conditions), environment);
      context.explanations?.push({ ...context.explanations.pop()!, sparql: [...visit.queries] });
      for (const row of rows) for (const event of row.events) this.sources.set(event, events);

      const required = rows.length === 0 ? flatten(query.conditions, 'not', 'optional') : [];
      context.warnings.add(
        ...(await unknownNames(visit, query.conditions, meanings)),
        ...(await patternsWithoutMatch(visit, required, query.prefixes)),
        ...environment.flaws.warnings(),
      );
      return rows;
    });
  }

  countValues(
    groups: readonly (readonly Entity[])[],
    property: Constant | Name,
    context: RunContext,
  ): Promise<number[]> {
    return Visit.of(this.store, context, async (visit) => {
      context.warnings.add(...(await lackOfProperty(visit, property)));
      return countValues(visit, groups, await propertiesCalled(visit, property), (event) =>
        this.sources.get(event),
      );
    });
  }

  namesFor({ id }: Variable, conditions: readonly Condition[]): Names {
    const outlinesOf = (some: readonly Condition[]): ReturnType<typeof outlineOf>[] =>
      some.filter(isPattern).map(outlineOf);
    const required = columnOf(id, outlinesOf(conditions));
    return this.names.in(
      required ? [required] : outlinesOf(flatten(conditions)).flatMap((each) => columnOf(id, [each]) ?? []),
    );
  }

  withNames<T>(work: () => T, context: RunContext): Promise<T> {
    return Visit.of(this.store, context, (visit) => this.names.read(visit, work));
  }

  checkPatterns(query: Pick<Query, 'conditions' | 'prefixes'>, context: RunContext): Promise<void> {
    return Visit.of(this.store, context, async (visit) => {
      await this.checkMeaning(visit, query);
      context.warnings.add(...(await patternsWithoutMatch(visit, flatten(query.conditions), query.prefixes)));
    });
  }

  private async checkMeaning(visit: Visit, query: Pick<Query, 'conditions' | 'prefixes'>): Promise<void> {
    await refuseAnnotations(visit, query);
    visit.context.warnings.add(
      ...(await unreadFuzzySets(visit)),
      ...(this.expectsInference ? await unreadSchema(visit, query) : []),
    );
  }
}
