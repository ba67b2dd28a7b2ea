import type { Entity } from '../query/row.js';
import { foldName, ownName } from '../rdf/names.js';
import { termKey, type Term } from '../rdf/term.js';
import type { Dictionary } from '../store/dictionary.js';
import { IdMap } from '../store/id-map.js';
import type { Labels } from '../store/labels.js';

/** An id that becomes a term and a label only if a row that holds it is ranked or shown. */
class StoredEntity implements Entity {
  private knownTerm: Term | undefined;
  private knownLabel: string | undefined;
  private knownKey: string | undefined;
  private knownOrder: string | undefined;

  constructor(
    private readonly id: number,
    private readonly owner: Entities,
  ) {}

  get term(): Term {
    return (this.knownTerm ??= this.owner.terms.term(this.id));
  }

  get label(): string {
    return (this.knownLabel ??= this.owner.labels.best(this.id) ?? ownName(this.term));
  }

  get key(): string {
    return (this.knownKey ??= termKey(this.term));
  }

  get order(): string {
    return (this.knownOrder ??= foldName(this.label));
  }
}

/** One entity for each id. */
export class Entities {
  private readonly known = new IdMap<Entity>();

  constructor(
    readonly terms: Dictionary,
    readonly labels: Labels,
  ) {}

  of(id: number): Entity {
    return this.known.get(id) ?? this.known.set(id, new StoredEntity(id, this));
  }
}
