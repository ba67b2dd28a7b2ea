// What a generated query means, by nested loops over a list of triples. It shares no code with src/.
// Terms are strings as Turtle writes them, and times are whole days in UTC.

export const T_NORMS = {
  godel: Math.min,
  product: (a, b) => a * b,
  lukasiewicz: (a, b) => (a + b - 1 > 1e-9 ? a + b - 1 : 0),
};

const isVariable = (term) => term.startsWith('?');
const unquote = (term) => /"(.*)"/.exec(term)?.[1];
const clamp = (x) => Math.max(0, Math.min(1, x));
const dayOf = (year, month, day) => Date.UTC(year, month - 1, day) / 86_400_000;

/** The first and last day; undefined if the text is no date. */
function daysOf(term) {
  if (Array.isArray(term)) {
    const [start, end] = term.map((each) => (each === undefined ? [-Infinity, Infinity] : daysOf(each)));
    return start && end && start[0] <= end[1] ? [start[0], end[1]] : undefined;
  }
  const [year, month, day] = (unquote(term ?? '') ?? '').split('-').map(Number);
  if (!year || day > 29) return undefined;
  return day
    ? [dayOf(year, month, day), dayOf(year, month, day)]
    : [dayOf(year, month, 1), dayOf(year, month + 1, 0)];
}

function temporalDegree({ name, n }, [first, last], [start, end]) {
  const near = (from, to) => clamp((4 - Math.max(from - last, first - to, 0)) / 2);
  switch (name) {
    case 'approx_at_instant':
      return near(start, end);
    case 'approx_at_instant_before':
      return first > end ? 0 : near(start - n, end - n);
    case 'approx_at_instant_after':
      return last < start ? 0 : near(start + n, end + n);
    case 'during':
      return Number(first <= end && last >= start);
    case 'before':
      return Number(last < start);
    case 'since':
      return Number(last >= start);
    case 'allen_meets':
      return Number(last + 1 === start);
  }
}

export class NaiveEvaluator {
  constructor(triples, logic, predicates) {
    Object.assign(this, { triples, predicates, tNorm: T_NORMS[logic] });
  }

  isCalled(term, name) {
    const labels = this.triples
      .filter(([s, p]) => s === term && p === 'rdfs:label')
      .map(([, , label]) => unquote(label));
    return [...labels, unquote(term) ?? term.replace(':', '')].some(
      (each) => each.toLowerCase() === name.toLowerCase(),
    );
  }

  /** Items run in the order that they were generated in, which binds before it reads. */
  solve(items, solutions, names) {
    return items.reduce(
      (current, item) =>
        current.flatMap((solution) => this.extend(item, solution, names)).filter(({ degree }) => degree > 0),
      solutions,
    );
  }

  extend(item, solution, names) {
    const { bindings, degree } = solution;
    const valueOf = (term) => (isVariable(term) ? bindings[term] : term);
    const graded = (own) =>
      Math.round(own * 1e6) / 1e6 >= (item.cut ?? 0) ? [{ bindings, degree: this.tNorm(degree, own) }] : [];
    const alone = () => this.solve(item.items, [{ bindings, degree: 1 }], names);
    const unify = (terms, values, own = 1) => {
      const next = { ...bindings };
      const fits = terms.every((term, index) => {
        if (!isVariable(term)) return term === values[index];
        if (names[term] && !this.isCalled(values[index], names[term])) return false;
        return (next[term] ??= values[index]) === values[index];
      });
      return fits ? [{ bindings: next, degree: this.tNorm(degree, own) }] : [];
    };

    switch (item.kind) {
      case 'pattern':
        return this.triples.flatMap((triple) => unify(item.terms, triple));
      case 'use':
        return this.solutionsOf(item.predicate).flatMap((inner) =>
          unify(
            [item.subject, item.argument, item.time],
            ['?s', '?o', '?t'].map((name) => inner.bindings[name]),
            inner.degree,
          ),
        );
      case 'any':
        return item.branches.flatMap((branch) => this.solve(branch, [solution], names));
      case 'optional':
        return alone().length > 0
          ? alone().map((match) => ({ bindings: match.bindings, degree }))
          : [solution];
      case 'not':
        return graded(1 - Math.max(0, ...alone().map((match) => match.degree)));
      case 'temporal': {
        const event = daysOf(Array.isArray(item.event) ? item.event.map(valueOf) : valueOf(item.event));
        const reference = daysOf(valueOf(item.reference));
        return event && reference ? graded(temporalDegree(item, event, reference)) : [];
      }
      case 'fuzzification': {
        const big = clamp((Number(valueOf(item.value)) - 1) / 4);
        return Number.isNaN(big) ? [] : graded({ big, 'very big': big * big, 'not big': 1 - big }[item.term]);
      }
      case 'test': {
        const [a, b] = item.args.map(valueOf);
        const holds = { notEqual: a && b && a !== b, lessThan: Number(a) < Number(b), bound: a, unbound: !a }[
          item.name
        ];
        return holds ? [solution] : [];
      }
      case 'addOne':
        return Number.isNaN(Number(valueOf(item.from)))
          ? []
          : unify([item.to], [String(Number(valueOf(item.from)) + 1)]);
    }
  }

  solutionsOf(name, names = {}, modifiers = []) {
    return this.solve([...this.predicates[name].where, ...modifiers], [{ bindings: {}, degree: 1 }], names);
  }

  /** The best degree for each distinct subject, object, event and time. */
  rows(name, names, modifiers) {
    const { object, event, time } = this.predicates[name];
    const best = new Map();
    for (const { bindings, degree } of this.solutionsOf(name, names, modifiers)) {
      const times = [time].flat().map((each) => bindings[each]);
      const days = daysOf(times.length === 2 ? times : times[0]);
      const shown = [bindings['?s'], bindings[object], bindings[event]].map(
        (term) => unquote(term ?? '') ?? term ?? '',
      );
      const text = days ? [...new Set(times.map((each) => (each ? unquote(each) : '..')))].join('/') : '';
      const key = JSON.stringify([shown, days ?? times]);
      if (degree > (best.get(key)?.degree ?? 0)) best.set(key, { line: [...shown, text].join(' '), degree });
    }
    return [...best.values()];
  }
}
