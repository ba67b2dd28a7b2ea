import { diagnostic, fail, type Diagnostic, type Place } from '../language/diagnostic.js';
import { counted, listOf, quoted } from '../language/wording.js';
import { compareText, localName, ownName } from '../rdf/names.js';
import type { Dataset } from '../store/dataset.js';
import type { Dictionary } from '../store/dictionary.js';
import type { Flaw } from '../store/flaw.js';

interface Data {
  readonly terms: Dictionary;
  readonly dataset: Dataset;
}

interface Tally {
  readonly at: Place | undefined;
  readonly flaws: Map<number | string, Flaw>;
}

const MOST_COMPARED_EXAMPLES = 100;

/** Counts the values that could not be judged, so that none is left out silently. */
export class FlawLog {
  private readonly tallies = new Map<string, Tally>();

  constructor(private readonly data: Data) {}

  /** Notes a flaw that cost a row. Where a time is ambiguous, that is for the user to settle. */
  reject(flaw: Flaw, at: Place): void {
    if (flaw.code === 'ambiguous-time') {
      const names = this.propertyNames(flaw);
      fail(
        flaw.code,
        `${this.show(flaw)} has dates in several properties: ${listOf(names, 'and')}.`,
        at,
        `Say which is meant: add property='${names[0]}' to the built-in, or give the predicate a time.`,
      );
    }
    this.note(flaw, at);
  }

  note(flaw: Flaw, at?: Place): void {
    const kind = flaw.wanted ?? flaw.code;
    let tally = this.tallies.get(kind);
    if (!tally) this.tallies.set(kind, (tally = { at, flaws: new Map() }));
    tally.flaws.set(flaw.text ?? flaw.id, flaw);
  }

  warnings(): Diagnostic[] {
    return [...this.tallies.values()].map(({ at, flaws }) => {
      const some = [...flaws.values()].slice(0, MOST_COMPARED_EXAMPLES);
      const example = some.map((flaw) => this.show(flaw)).sort(compareText)[0]!;
      const [problem, hint] = this.describe(some[0]!, flaws.size);
      return diagnostic(
        some[0]!.code,
        `${problem}${flaws.size > 1 ? ', such as' : ':'} ${example}.`,
        at,
        hint,
      );
    });
  }

  private describe(flaw: Flaw, count: number): [problem: string, hint: string] {
    switch (flaw.code) {
      case 'unreadable-time':
        return [
          `${counted(count, 'value')} cannot be read as a time`,
          /^\d{5}(?:\.\d+)?$/.test(this.data.terms.text(flaw.id))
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
          "Such events match no time condition. An integer year counts only if property='…' names its property.",
        ];
      case 'ambiguous-time':
        return [
          `${counted(count, 'event has', 'events have')} dates in several properties`,
          `Make the predicate's time the value of ${listOf(this.propertyNames(flaw))}.`,
        ];
      case 'unfit-value':
        return [
          `${counted(count, 'value is', 'values are')} not ${flaw.wanted}`,
          'Such values match nothing here.',
        ];
    }
  }

  private propertyNames({ properties = [] }: Flaw): string[] {
    return properties.map((id) => localName(this.data.terms.text(id))).sort(compareText);
  }

  private show({ id, text }: Flaw): string {
    return quoted(text ?? this.data.dataset.labels.best(id) ?? ownName(this.data.terms.term(id)));
  }
}
