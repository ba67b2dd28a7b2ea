import {
  compareText,
  counted,
  diagnostic,
  fail,
  listOf,
  localName,
  quoted,
  type Diagnostic,
  type Place,
} from '../../core/index.js';
import type { ValueError } from '../../data/index.js';
import { Terms } from '../../plan/index.js';

interface Tally {
  readonly at: Place | undefined;
  readonly errors: Map<number | string, ValueError>;
}

const MOST_COMPARED_EXAMPLES = 100;

/** Counts the values that could not be judged, so that none is left out silently. */
export class ValueErrorLog {
  private readonly tallies = new Map<string, Tally>();

  constructor(private readonly terms: () => Terms) {}

  /** Notes an error that cost a row. Where a time is ambiguous, that is for the user to settle. */
  reject(error: ValueError, at: Place): void {
    if (error.code === 'ambiguous-time') {
      const names = this.propertyNames(error);
      fail(
        error.code,
        `${this.show(error)} has dates in several properties: ${listOf(names, 'and')}.`,
        at,
        `Say which is meant: add property='${names[0]}' to the built-in, or give the predicate a time.`,
      );
    }
    this.note(error, at);
  }

  note(error: ValueError, at?: Place): void {
    const kind = error.wanted ?? error.hint ?? error.code;
    const tally = this.tallies.getOrInsertComputed(kind, () => ({ at, errors: new Map() }));
    tally.errors.set(error.key ?? error.text ?? error.id, error);
  }

  warnings(): Diagnostic[] {
    return [...this.tallies.values()].map(({ at, errors }) => {
      const some = [...errors.values()].slice(0, MOST_COMPARED_EXAMPLES);
      const example = some.map((error) => this.show(error)).sort(compareText)[0]!;
      const [problem, hint] = this.describe(some[0]!, errors.size);
      return diagnostic(
        some[0]!.code,
        `${problem}${errors.size > 1 ? ', such as' : ':'} ${example}.`,
        at,
        some[0]!.hint ?? hint,
      );
    });
  }

  private describe(error: ValueError, count: number): [problem: string, hint: string] {
    switch (error.code) {
      case 'unreadable-time':
        return [
          `${counted(count, 'value')} cannot be read as a time`,
          /^\d{5}(?:\.\d+)?$/.test(this.terms().dictionary.text(error.id))
            ? "Such values match no time condition. If they are a spreadsheet's dates, give their column dates: serial under tables in lori.yaml."
            : 'Such values match no time condition. Write them in the data as 2012-02-15 or 2012-02-15T16:23:00.',
        ];
      case 'reversed-time':
        return [
          counted(count, 'span ends before it starts', 'spans end before they start'),
          'Such spans match no time condition. Mend their ends in the data.',
        ];
      case 'missing-time':
        return [
          `${counted(count, 'event has', 'events have')} no time`,
          error.key === undefined
            ? "Such events match no time condition. An integer year counts only if property='…' names its property."
            : 'Such events are left out wherever time matters. The condition lacks(time) lists them.',
        ];
      case 'ambiguous-time':
        return [
          `${counted(count, 'event has', 'events have')} dates in several properties`,
          `Make the predicate's time the value of ${listOf(this.propertyNames(error))}.`,
        ];
      case 'unfit-value':
        return [
          `${counted(count, 'value is', 'values are')} not ${error.wanted}`,
          'Such values match nothing here.',
        ];
    }
  }

  private propertyNames({ properties = [] }: ValueError): string[] {
    return properties.map((id) => localName(this.terms().dictionary.text(id))).sort(compareText);
  }

  private show({ id, text }: ValueError): string {
    return quoted(text ?? this.terms().showOnce(id).label);
  }
}

/** The error of a row that has no time. Without an event, it is known by its subject and objects. */
export const missingTime = (event: number, subjectAndObjects: readonly number[]): ValueError => ({
  code: 'missing-time',
  id: event || subjectAndObjects[0]!,
  key: event ? String(event) : subjectAndObjects.join(),
});
