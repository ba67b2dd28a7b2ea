// Random scripts that analyse events.
import { NAMES } from './generated-events.js';

// A script is made from the fields that its rows have so far, each with values to compare it with.
export const name = (field, values) => ({ field, type: 'name', values });
export const number = (field, values, more) => ({ field, type: 'number', values, ...more });
const time = (field) => ({ field, type: 'time', values: ['2020', '2020-01', '2019-12-30', '2020-01-02'] });
const QUARTILES = ['low', 'medium', 'high'];
const PARTIES = [name('who', NAMES.who), name('place', NAMES.place), name('subject', NAMES.who)];
const OWN = [
  number('size', [2, 3, 4], { terms: ['big', 'very big', 'not big'] }),
  number('cost', [-2, 4, 5, 7], { terms: QUARTILES }),
  name('tag', NAMES.tag),
  name('code', ['A', 'ill', 'well', 'other']),
];
export const OF_TIME = [
  ...['time', 'decade', 'year', 'quarter', 'month', 'week', 'day', 'hour'].map(time),
  name('monthOfYear', ['January', 'December']),
  name('weekday', ['Monday', 'Wednesday', 'Sunday']),
  number('dayOfMonth', [1, 5, 30]),
  number('hourOfDay', [5, 21], { terms: ['night'] }),
];
const DURATION = number('duration', [1, 3, 5], {
  units: ['days', 'days', 'hours', 'weeks'],
  terms: QUARTILES,
});
const DEGREE = number('degree', [0.25, 0.5, 1]);
export const ORDERS = ['<', '<=', '>', '>=', '='];

const quoted = (value) => (typeof value === 'string' ? `'${value}'` : value);
const listed = (key, fields) =>
  fields.length === 0 ? [] : `${key}=${fields.length === 1 ? fields[0] : `[${fields.join(', ')}]`}`;
export const call = (op, ...args) => `${op}(${args.flat().join(', ')})`;

export function written({ field, op, values, other, unit, isApprox, term, parts }) {
  if (parts) return call(op, parts.map(written));
  if (term) return call('fuzzification', field, quoted(term));
  if (op === 'has' || op === 'lacks') return call(op, field);
  if (op.endsWith('in')) return call(`${field} ${op} `, values.map(quoted));
  const value = other ?? (unit ? `${values[0]} ${unit}` : quoted(values[0]));
  return `${field} ${op} ${isApprox ? call('approx', value) : value}`;
}

/** Makes steps. Each has an `op`, what the naive evaluator needs, and the `text` of its arguments. */
export class ScriptMaker {
  constructor(random) {
    this.pick = (items) => items[random.next().value % items.length];
  }

  some(counts, make) {
    return Array.from({ length: this.pick(counts) }, (_, index) => make(index));
  }

  someFields(counts, fields = this.fields) {
    return [...new Set(this.some(counts, () => this.pick(fields)))];
  }

  numbers() {
    return this.fields.filter(({ type }) => type === 'number');
  }

  condition(fields = this.fields) {
    const { pick } = this;
    const { field, type, values, terms, units } = pick(fields);
    const plain = { field, op: pick([...(type === 'name' ? ['='] : ORDERS), '!=']), values: [pick(values)] };
    const measured = { ...plain, unit: units && pick(units) };
    const options = [measured, measured, { field, op: pick(['has', 'has', 'lacks']) }];
    if (type !== 'time' && !units)
      options.push({ field, op: pick(['in', 'not in']), values: [pick(values), pick(values)] });
    if (type === 'number')
      options.push(
        { ...measured, op: pick(ORDERS), isApprox: true },
        { ...plain, other: pick(this.numbers()).field },
      );
    if (terms) options.push(...this.some([4], () => ({ field, term: pick(terms) })));
    return pick(options);
  }

  compound(depth = 2) {
    if (depth === 0 || this.pick([true, true, false])) return this.condition();
    const fuzzy = this.fields.filter(({ terms }) => terms);
    const parts = this.some([1, 2, 2], () => this.compound(depth - 1));
    if (fuzzy.length > 0) parts.push(...this.some([0, 1, 2], () => this.condition(fuzzy)));
    return { op: this.pick(['either', 'either', 'both', 'neither', 'neither']), parts };
  }

  conditions(counts) {
    const conditions = this.some(counts, () => this.compound());
    // Graded rows are where most can go wrong.
    const fuzzy = this.fields.filter(({ terms }) => terms);
    if (fuzzy.length > 0) conditions.push(...this.some([0, 1], () => this.condition(fuzzy)));
    return conditions;
  }

  Ask(predicate) {
    const own = predicate === 'STAY' ? [...OWN, DURATION] : OWN;
    this.fields = [...PARTIES, ...own, ...own, ...own, ...OF_TIME, name('object', NAMES.place)];
    const args = this.someFields([0, 0, 0, 0, 1], [...PARTIES.slice(0, 2), ...OWN]).map(
      ({ field, values }) => ({
        field,
        op: '=',
        values: [this.pick(values)],
      }),
    );
    const conditions = this.conditions([0, 0, 1]);
    const asked = call(
      predicate,
      args.map(({ field, values }) => `${field}=${values[0]}`),
    );
    return { op: 'Ask', predicate, args, conditions, text: [asked, ...conditions.map(written)] };
  }

  Where() {
    const onDegree = this.some([0, 0, 0, 1], () => ({
      field: 'degree',
      op: this.pick(ORDERS),
      values: [this.pick(DEGREE.values)],
    }));
    const conditions = [...onDegree, ...this.conditions([1])];
    return { conditions, text: conditions.map(written) };
  }

  Summarize(index) {
    const by = this.someFields(
      [0, 1, 1, 1, 2],
      this.fields.filter(({ field }) => !['subject', 'object'].includes(field)),
    );
    const aggregates = this.some([1, 2, 3], (place) => {
      const arithmetic = this.numbers().length > 0 ? ['sum', 'mean', 'median', 'min', 'max'] : [];
      const kind = this.pick(['count', 'count', 'distinct', 'share', ...arithmetic]);
      const name = `${kind}${index}${place}`;
      const conditions = kind === 'share' || this.pick([true, false, false]) ? this.conditions([1]) : [];
      const where = conditions.map(written);
      if (kind === 'count') return { name, kind, conditions, text: where[0] ? call(kind, where) : kind };
      if (kind === 'share') {
        const field = this.pick([undefined, this.pick(this.numbers())?.field]);
        return { name, kind, field, conditions, text: call(kind, field ? call('sum', field) : [], where) };
      }
      const takes = { distinct: ['name', 'time'], min: ['time'], max: ['time'] }[kind] ?? [];
      const { field, type } = this.pick(
        this.fields.filter(({ type }) => type === 'number' || takes.includes(type)),
      );
      const isTime = type === 'time' && kind !== 'distinct';
      return { name, kind, field, conditions, isTime, text: call(kind, field, where) };
    });
    // Quartiles belong to a predicate's events.
    this.fields = [
      ...by.map((key) => ({ ...key, terms: undefined })),
      ...aggregates.map(({ name, isTime }) => (isTime ? time(name) : number(name, [0.5, 1, 2, 5]))),
    ];
    const keys = by.map(({ field }) => field);
    const text = [listed('by', keys), ...aggregates.map(({ name, text }) => `${name}=${text}`)];
    return { by: keys, aggregates, timeKey: by.findIndex(({ type }) => type === 'time'), text };
  }

  Sort() {
    const keys = this.someFields([1, 1, 2]).map((key) => ({
      ...key,
      isDescending: this.pick([true, false]),
    }));
    return {
      keys,
      text: keys.flatMap(({ field, isDescending }) => (isDescending ? [field, 'desc'] : field)),
    };
  }

  First() {
    const per = this.someFields([0, 1]).map(({ field }) => field);
    return { per, text: [listed('per', per)] };
  }

  Last() {
    return this.First();
  }

  Top() {
    const { per, text } = this.First();
    const [n, ties] = [this.pick([1, 2, 3]), this.ops.at(-1) === 'Sort' && this.pick([true, false])];
    return { n, per, ties, text: [n, ...text, ties ? 'ties=true' : []] };
  }

  Select() {
    this.fields = this.fields.filter(({ field }) => !['subject', 'object'].includes(field));
    const [subject, ...objects] = this.someFields([1, 2, 3]).map(({ field }) => field);
    return {
      subject,
      objects,
      text: [`subject=${subject}`, `objects=[${objects.join(', ')}]`].slice(0, objects.length + 1),
    };
  }

  Exists() {
    const conditions = this.pick([true, false]) ? this.conditions([1]) : [];
    return { conditions, text: conditions.map(written) };
  }

  Most() {
    this.fields = [...PARTIES, ...OF_TIME, ...Array(5).fill(number('count', [1, 2, 3]))];
    return { text: [] };
  }

  /** What may come next. */
  choices() {
    const has = (op) => this.ops.includes(op);
    const last = this.ops.at(-1);
    // Select can make rows that look alike, and nothing says which of them Top keeps.
    if (last === 'Exists' || (last === 'Top' && has('Select'))) return [];
    const choices = ['Where', 'Summarize', 'Summarize', 'Sort', 'Sort', 'Top', 'Exists'];
    if (last === 'Sort') choices.push('Top', 'Top', 'Top', 'Top');
    // Only Where and Top are said to keep an order.
    if (!has('Summarize') && !has('Sort'))
      choices.push('First', 'Last', ...(has('Select') ? [] : ['Select']));
    return choices;
  }

  steps() {
    const predicate = this.pick(['VISIT', 'VISIT', 'STAY', 'SEEN']);
    const steps = [this.Ask(predicate)];
    this.ops = [];
    for (const op of this.some([0, 0, 1], () => this.pick(['UnionResults', 'ExceptResults', 'MergeResults'])))
      steps.push({ op, other: [this.Ask(predicate)], text: [] });
    if (this.pick([0, 0, 0, 0, 0, 1])) steps.push({ op: 'Most', ...this.Most() });
    return this.continued(steps, [1, 2, 3, 4]);
  }

  continued(steps, counts) {
    for (let left = this.pick(counts); left > 0 && this.choices().length > 0; left--) {
      const op = this.pick(this.choices());
      steps.push({ op, ...this[op](steps.length) });
      this.ops.push(op);
    }
    return steps;
  }
}

export function scriptOf(steps) {
  let [script, input] = ['', undefined];
  for (const { op, text, other } of steps) {
    const then = (...args) => (input ? `\n${call(op, input, ...args)}` : ` -> ${call(op, ...args)}`);
    if (op === 'Ask') script = text.join(', ');
    else if (op === 'Most') script += ' -> Let(Often, most)';
    else if (other) script = `${scriptOf(other)} -> Let(Other)\n${script}${then('Other')}`;
    else script += then(...text);
    input = op === 'Most' ? 'Often' : undefined;
  }
  return input ? `${script}\nShowResult(${input})` : script;
}
