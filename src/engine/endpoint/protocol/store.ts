import type { Limits } from '../../../core/index.js';
import type { DatasetSettings } from '../../../data/index.js';
import { Client } from './client.js';
import type { EndpointSettings } from './settings.js';

const MOST_MEMORIES = 500;

/** A SPARQL store, and what is known of it from one query to the next. */
export class Store {
  readonly client: Client;
  /** The most rows that one response has held. The store's cap, if it has one, is no lower. */
  largestPage = 0;
  /** Variables that have held numbers which the store rounds. */
  readonly rounded = new Set<string>();
  private readonly memories = new Map<string, { value: unknown; until: number }>();

  constructor(
    readonly endpoint: EndpointSettings,
    readonly settings: DatasetSettings & { readonly limits: Limits },
  ) {
    this.client = new Client(endpoint);
  }

  recall<T>(key: string): T | undefined {
    const memory = this.memories.get(key);
    return memory && memory.until > performance.now() ? (memory.value as T) : undefined;
  }

  keep<T>(key: string, value: T): T {
    const { memories } = this;
    memories.delete(key);
    if (memories.size >= MOST_MEMORIES) memories.delete(memories.keys().next().value!);
    memories.set(key, { value, until: performance.now() + this.settings.limits.lookupSeconds * 1000 });
    return value;
  }
}
