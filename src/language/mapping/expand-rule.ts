import { Clock, fail, mapOrFail, type Calendar, type Span } from '../../core/index.js';
import { BindingCheck, flatten, type Pattern, type Rule } from '../../plan/index.js';
import type { RuleDefinition } from './definitions.js';
import type { MappingEngine } from './mapping-engine.js';
import { Scope } from './scope.js';

/** Rules run once, when the data loads, so what they conclude must not go stale. */
function refuseClock({ name, at }: RuleDefinition): never {
  return fail(
    'rule-reads-clock',
    `The rule ${name} reads the clock.`,
    at,
    'Test the time in a predicate or a script instead.',
  );
}

class StoppedClock extends Clock {
  constructor(
    calendar: Calendar,
    private readonly rule: RuleDefinition,
  ) {
    super(calendar, 0);
  }

  override resolve(keyword: string): Span | undefined {
    return super.resolve(keyword) && refuseClock(this.rule);
  }
}

/** Undefined if it uses a predicate that is broken. */
export function expandRule(
  definition: RuleDefinition,
  engine: MappingEngine,
  calendar: Calendar,
): Rule | undefined {
  const expansion = engine.expansion(new StoppedClock(calendar, definition));
  const scope = new Scope(expansion.variables, definition);
  const conditions = engine.lower(expansion.items(definition.if, scope), expansion);
  const conclusions = mapOrFail(definition.then, (item) => {
    if (item.kind === 'pattern' && item.terms[2].kind === 'triple')
      fail(
        'invalid-value',
        'A rule cannot conclude a triple term.',
        item.terms[2].at,
        'Give the node a property for each part.',
      );
    if (item.kind === 'pattern') return expansion.items([item], scope)[0] as Pattern;
    return fail(
      'invalid-value',
      'A rule can conclude only triples.',
      item.at,
      'Write a pattern such as ?farm a ex:AtRisk.',
    );
  });
  if (expansion.isIncomplete) return undefined;
  if (flatten(conditions).some((each) => each.kind === 'builtin' && each.builtin.readsClock))
    refuseClock(definition);
  new BindingCheck(conditions, expansion.variables).run(
    conclusions.flatMap(({ terms, validity }) => (validity ? [...terms, validity] : terms)),
    [],
  );
  return { name: definition.name, at: definition.at, conditions, conclusions, weight: definition.weight };
}
