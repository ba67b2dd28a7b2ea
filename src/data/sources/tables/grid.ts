import type { ColumnSample } from './column-sample.js';
import { Column } from './column.js';

/** The cells of a table, which may come from several sheets. */
export class Grid {
  readonly byName = new Map<string, Column>();
  rowCount = 0;

  constructor(earlier: readonly ColumnSample[] = []) {
    for (const { title, name, cells } of earlier) this.byName.set(name, new Column(title, name, cells));
  }

  get columns(): Column[] {
    return [...this.byName.values()];
  }

  /** The column of this name, which is made if it is new. */
  column(name: string, title: string): Column {
    return this.byName.getOrInsertComputed(name, () => new Column(title || name, name));
  }
}
