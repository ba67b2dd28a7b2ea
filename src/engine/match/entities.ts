import type { Entity } from '../../plan/index.js';
import {
  foldName,
  labelled,
  ownName,
  termKey,
  type Dictionary,
  type LabelledTerm,
  type Term,
} from '../../core/index.js';
import type { Dataset, Labels } from '../../data/index.js';

interface Names {
  readonly terms: Dictionary;
  readonly labels: Labels;
}

/** An id that becomes a term and a label only if a row that holds it is ranked or shown. */
class StoredEntity implements Entity {
  private knownShown: LabelledTerm | undefined;
  private knownKey: string | undefined;
  private knownOrder: string | undefined;

  constructor(
    private readonly id: number,
    private readonly names: Names,
  ) {}

  get term(): Term {
    return this.names.terms.term(this.id);
  }

  get shown(): LabelledTerm {
    if (this.knownShown) return this.knownShown;
    const { term } = this;
    return (this.knownShown = labelled(term, this.names.labels.best(this.id) ?? ownName(term)));
  }

  get label(): string {
    return this.shown.label;
  }

  get key(): string {
    return (this.knownKey ??= termKey(this.knownShown ?? this.term));
  }

  get order(): string {
    return (this.knownOrder ??= foldName(this.label));
  }
}

/** Many answers show the same object for it, so none may change that. */
class SharedEntity extends StoredEntity {
  private frozen: LabelledTerm | undefined;

  override get shown(): LabelledTerm {
    return (this.frozen ??= Object.freeze(super.shown));
  }
}

const MOST_REMEMBERED = 50_000;
/** The same subjects and objects come up in query after query. */
const remembered = new WeakMap<Dataset, Map<number, Entity>>();

/** Makes the entities of one query's rows. */
export class Entities {
  private readonly shared: Map<number, Entity>;
  private readonly own = new Map<number, Entity>();
  private readonly names: Names;
  private lastEvent = 0;
  private lastEvents: readonly Entity[] = [];

  constructor(
    private readonly dataset: Dataset,
    terms: Dictionary,
  ) {
    this.names = { terms, labels: dataset.labels };
    const shared = remembered.get(dataset);
    this.shared = shared && shared.size < MOST_REMEMBERED ? shared : new Map<number, Entity>();
    remembered.set(dataset, this.shared);
  }

  /** The same object for the same id. */
  of(id: number): Entity {
    const known = this.shared.get(id) ?? this.own.get(id);
    if (known) return known;
    const isShared = id < this.names.terms.first && this.shared.size < MOST_REMEMBERED;
    const entity = isShared ? new SharedEntity(id, this.dataset) : new StoredEntity(id, this.names);
    (isShared ? this.shared : this.own).set(id, entity);
    return entity;
  }

  /** An event seldom comes again, except in the very next row. */
  eventsOf(id: number): readonly Entity[] {
    if (id !== this.lastEvent) this.lastEvents = id === 0 ? [] : [new StoredEntity(id, this.names)];
    this.lastEvent = id;
    return this.lastEvents;
  }
}
