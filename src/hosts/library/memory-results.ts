import { compareText, nameKey, type Calendar } from '../../core/index.js';
import { refuseUnknownResult } from '../../plan/index.js';
import {
  contentsOf,
  refuseTakenName,
  resultOf,
  type NamedResult,
  type Page,
  type Result,
  type ResultContents,
  type ResultHeader,
  type ResultList,
  type Results,
} from '../../results/index.js';

interface Entry {
  readonly header: ResultHeader & { readonly name: string };
  readonly stamp: string;
  /** What a file would hold, so that it reads back alike. Each reader gets a copy. */
  readonly contents: ResultContents;
}

/** Stored results for a project with no folder. */
export class MemoryResults implements Results {
  private readonly entries = new Map<string, Entry>();
  private writes = 0;

  constructor(private readonly calendar: Calendar) {}

  async names(): Promise<string[]> {
    return this.headers().map(({ name }) => name);
  }

  async list({ offset = 0, limit = Infinity }: Page = {}): Promise<ResultList> {
    return { total: this.entries.size, results: this.headers().slice(offset, offset + limit), warnings: [] };
  }

  async stamp(name: string): Promise<string | undefined> {
    return this.entries.get(nameKey(name))?.stamp;
  }

  async read(name: string): Promise<Result> {
    const { header, contents } = this.find(name);
    return resultOf(structuredClone(contents), header.name, this.calendar);
  }

  async delete(name: string): Promise<void> {
    this.find(name);
    this.entries.delete(nameKey(name));
  }

  async write(results: readonly NamedResult[]): Promise<void> {
    const staged = results.map((result) => this.entryOf(result));
    for (const entry of staged) this.entries.set(nameKey(entry.header.name), entry);
  }

  async create(result: NamedResult): Promise<void> {
    const entry = this.entryOf(result);
    if (this.entries.has(nameKey(result.name))) refuseTakenName(result.name);
    this.entries.set(nameKey(result.name), entry);
  }

  private entryOf(result: NamedResult): Entry {
    const { name, total, script, clock } = result;
    return {
      header: { name, total, script, clock },
      stamp: String(++this.writes),
      contents: contentsOf(result),
    };
  }

  private headers(): Entry['header'][] {
    return [...this.entries].sort(([a], [b]) => compareText(a, b)).map(([, { header }]) => header);
  }

  private find(name: string): Entry {
    return (
      this.entries.get(nameKey(name)) ??
      refuseUnknownResult(
        name,
        this.headers().map((header) => header.name),
      )
    );
  }
}
