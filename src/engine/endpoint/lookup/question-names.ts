import { LoriError, nearest } from '../../../core/index.js';
import type { Names } from '../../../plan/index.js';
import type { RequestGroup } from '../protocol/request-group.js';
import type { Column } from './column.js';
import type { Listing } from './listing.js';
import { listingOf, search } from './names.js';

/** What one reading of a question has at hand, and what it asked for in vain. */
interface Reading {
  readonly listings: Map<string, Listing>;
  readonly wanted: Map<string, { column: Column; names: Set<string> }>;
}

/** The grammar cannot wait for a store. So it reads with what is at hand, and again once the rest is fetched. */
export class QuestionNames {
  private reading: Reading | undefined;

  in(columns: readonly Column[]): Names {
    const listings = (name?: string): Listing[] =>
      columns.flatMap((column) => this.listingOf(column, name) ?? []);
    return {
      isComputed: columns.length === 0,
      sample: () => listings()[0]?.names.names,
      // A sample cannot show that only one name fits.
      resembling: (name) =>
        listings().flatMap(({ names, isWhole }) => (isWhole ? names.resembling(name) : [])),
      fit: (name) => (listings(name).some((listing) => listing.called(name)?.length) ? 'here' : 'nowhere'),
      startingWith: (prefix, limit) =>
        [...new Set(listings().flatMap(({ names }) => names.startingWith(prefix, limit)))].slice(0, limit),
      nearest: (name) =>
        nearest(
          name,
          listings().flatMap(({ names }) => names.names),
        ),
    };
  }

  /** A question that fails may use a name newer than what is remembered, so it gets a second chance. */
  async read<T>(requests: RequestGroup, work: () => T, isFresh = false): Promise<T> {
    const reading: Reading = { listings: new Map(), wanted: new Map() };
    for (;;) {
      try {
        this.reading = reading;
        const outcome = work();
        if (reading.wanted.size === 0) return outcome;
      } catch (error) {
        if (!(error instanceof LoriError) || (reading.wanted.size === 0 && isFresh)) throw error;
        if (reading.wanted.size === 0) break;
      } finally {
        this.reading = undefined;
      }
      await requests.map([...reading.wanted.values()], async ({ column, names }) => {
        const listing = reading.listings.get(column.key) ?? (await listingOf(requests, column, isFresh));
        reading.listings.set(column.key, listing);
        await search(requests, column, listing, names);
      });
      reading.wanted.clear();
    }
    return this.read(requests, work, true);
  }

  private listingOf(column: Column, name: string | undefined): Listing | undefined {
    if (!this.reading) return undefined;
    const { listings, wanted } = this.reading;
    const listing = listings.get(column.key);
    if (listing && (name === undefined || listing.called(name))) return listing;
    if (!wanted.has(column.key)) wanted.set(column.key, { column, names: new Set() });
    if (name !== undefined) wanted.get(column.key)!.names.add(name);
    return listing;
  }
}
