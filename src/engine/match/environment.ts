import {
  Dictionary,
  IdMap,
  INTERVAL,
  literal,
  numberOf,
  type BuiltinContext,
  type Clock,
  type Span,
  type Term,
  type Value,
  type Window,
} from '../../core/index.js';
import {
  listMembers,
  readingBetween,
  Times,
  type AnnotationSource,
  type Dataset,
  type Graph,
  type Reading,
} from '../../data/index.js';
import {
  TermCache,
  Terms,
  type Constant,
  type Name,
  type Operand,
  type RunContext,
  type Temporal,
  type TimeSource,
} from '../../plan/index.js';
import { ValueErrorLog } from './value-error-log.js';

class StoredValue implements Value {
  readonly term: Term;
  readonly number: number;

  constructor(
    readonly id: number,
    private readonly environment: Environment,
  ) {
    this.term = environment.terms.term(id);
    this.number = numberOf(this.term);
  }

  get time(): Span | undefined {
    return this.term.type === 'literal' ? this.environment.timeOf(this.id).spans[0] : undefined;
  }
}

export interface NamedTerms {
  readonly all: readonly number[];
  /** Those that have the name's accents too, if any has. */
  readonly exact: number[];
}

/** The time of an interval that has neither end. */
export const UNDATED: Reading = { spans: [] };

const termCaches = new WeakMap<Dataset, TermCache>();

/** The data as one evaluation sees it: with the terms that it makes up, which leave the data as it was. */
export class Environment implements BuiltinContext {
  readonly graph: Graph;
  readonly annotations: AnnotationSource | undefined;
  readonly clock: Clock;
  readonly errors = new ValueErrorLog(() => this.tableTerms);
  /** The windows that depend on no variable. Planning and matching both need them. */
  readonly fixedWindows = new Map<Temporal, Window>();
  private readonly values = new IdMap<StoredValue>();
  private readonly constants = new Map<Constant, number>();
  private readonly settled = new Map<Name, number[]>();
  private readonly intervals = new Map<number, Reading>();
  private ownTimes: Times | undefined;
  private ownTerms: Terms | undefined;

  constructor(
    readonly dataset: Dataset,
    readonly context: RunContext,
    /** Rules give the data's own, since what they make up stays. */
    readonly terms = new Dictionary(dataset.terms),
    private readonly names = new Map<string, NamedTerms>(),
  ) {
    this.graph = dataset.graph;
    this.annotations = dataset.meaning.annotations;
    this.clock = context.clock;
  }

  /** Its terms, as a table holds them. */
  get tableTerms(): Terms {
    const { dataset } = this;
    return (this.ownTerms ??= new Terms(this.clock.calendar, this.terms, {
      cache: termCaches.getOrInsertComputed(dataset, () => new TermCache()),
      label: (id) => dataset.labels.best(id) ?? dataset.terms.caption(id),
      canonical: (id) => dataset.canonical(id),
      named: (name) => dataset.named(name),
      spans: (id) => dataset.times.of(id).spans,
    }));
  }

  /** A constant's id; 0 for a variable. */
  idOf(operand: Operand): number {
    if (operand.kind === 'variable') return 0;
    let id = this.constants.get(operand);
    if (id === undefined) this.constants.set(operand, (id = this.idOfTerm(operand.term)));
    return id;
  }

  idOfTerm(term: Term): number {
    return this.dataset.canonical(this.terms.add(term));
  }

  /** Has a name stand for these terms, where it is written. */
  settle(name: Name, ids: number[]): void {
    this.settled.set(name, ids);
  }

  resolve(wanted: Name | Constant): number[] {
    if (wanted.kind === 'constant') return [this.idOf(wanted)];
    return this.settled.get(wanted) ?? this.termsNamed(wanted.text).exact;
  }

  /** Whether some terms have this name with other accents than those that it stands for. */
  hasOtherSpellings({ text }: Name): boolean {
    const { exact, all } = this.termsNamed(text);
    return exact.length < all.length;
  }

  private termsNamed(text: string): NamedTerms {
    return this.names.getOrInsertComputed(text, () => {
      const all = this.dataset.named(text);
      return { all, exact: this.dataset.exactlyNamed(text, all) };
    });
  }

  valueOf(id: number): Value {
    return this.values.get(id) ?? this.values.set(id, new StoredValue(id, this));
  }

  /** A name as a built-in's argument. */
  valueNamed(name: Name): Value {
    const { term, number, time } = this.valueOf(this.terms.add(literal(name.text)));
    const ids = new Set(this.resolve(name));
    return { term, number, time, names: (other) => ids.has(this.idOfValue(other)) };
  }

  idOfValue(value: Value): number {
    return value instanceof StoredValue ? value.id : this.idOfTerm(value.term);
  }

  timeOf(id: number): Reading {
    const interval = this.intervals.size > 0 ? this.intervals.get(id) : undefined;
    if (interval) return interval;
    if (id < this.terms.first) return this.dataset.times.of(id);
    this.ownTimes ??= new Times(this.terms, this.graph, this.clock.calendar);
    return this.ownTimes.of(id);
  }

  /** How to read the time of the terms that a time source takes. */
  timeReader({ property }: Pick<TimeSource, 'property'>): (id: number) => Reading {
    if (!property) return (id) => this.timeOf(id);
    const properties = this.resolve(property);
    const known = new IdMap<Reading>();
    return (id) => known.get(id) ?? known.set(id, this.dataset.times.through(id, properties));
  }

  /** A term for the time from one term's through another's, either of which may be 0. */
  intervalOf(start: number, end: number): number {
    const [first, last] = [start, end].map((id) => (id === 0 ? undefined : this.timeOf(id)));
    const reading = first || last ? readingBetween(first, last, start || end) : UNDATED;
    return this.termFor(reading, reading.error || reading === UNDATED ? `#${start} #${end}` : undefined);
  }

  /** A term whose time is the given one. */
  termFor(reading: Reading, text = reading.spans.map((span) => span.text).join(' ')): number {
    const id = this.terms.addLiteral(text, INTERVAL);
    this.intervals.set(id, reading);
    return id;
  }

  timeOfNode(value: Value): Span | undefined {
    return this.timeOf(this.idOfValue(value)).spans[0];
  }

  list(head: Value): Value[] | undefined {
    return listMembers(this.graph, this.terms, this.idOfValue(head))?.map((id) => this.valueOf(id));
  }
}
