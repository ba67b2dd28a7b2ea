import { localName } from '../../core/index.js';
import { momentsOf } from './extents.js';
import type { Kind } from './kinds.js';
import type { Participants } from './participants.js';
import type { Role } from './roles.js';
import type { Survey } from './survey.js';
import { areNamedAlike, withoutPart } from './table-names.js';
import { singular } from './words.js';

// One table is often kept in several files: visits_2023.csv, visits_2024.csv.

const columnNames = (survey: Survey, { table }: Kind): string[] =>
  table ? survey.columnsOf(table).map((id) => localName(survey.iri(id))) : [];

const timeColumnsOf = (survey: Survey, { timeSource }: Kind): string =>
  timeSource.extents
    .flatMap(momentsOf)
    .map(({ property }) => localName(survey.iri(property)))
    .join();

/** A column that is empty throughout leaves no trace, so the second may lack some. */
function hasColumnsOf(survey: Survey, kind: Kind, other: Kind): boolean {
  const names = columnNames(survey, kind);
  return columnNames(survey, other).every((name) => names.includes(name));
}

/** Gathers the kinds that are parts of one table. The first of each series has all its columns. */
export function seriesOf(survey: Survey, kinds: readonly Kind[]): Kind[][] {
  const continues = (lead: Kind, kind: Kind): boolean =>
    lead.table !== undefined &&
    kind.table !== undefined &&
    lead.table !== kind.table &&
    areNamedAlike(lead.table, kind.table) &&
    timeColumnsOf(survey, lead) === timeColumnsOf(survey, kind) &&
    hasColumnsOf(survey, lead, kind);
  const widths = new Map(kinds.map((kind) => [kind, columnNames(survey, kind).length]));
  const all: Kind[][] = [];
  for (const kind of kinds.toSorted(
    (a, b) => widths.get(b)! - widths.get(a)! || b.events.length - a.events.length,
  )) {
    const series = all.find(([lead]) => continues(lead!, kind));
    if (series) series.push(kind);
    else all.push([kind]);
  }
  return all.sort((a, b) => kinds.indexOf(a[0]!) - kinds.indexOf(b[0]!));
}

/** The tables that a series leaves out, though their names or their columns are like its own. */
export function lookalikesOf(survey: Survey, series: readonly Kind[], kinds: readonly Kind[]): string[] {
  const lead = series[0]!;
  const isAlike = (kind: Kind): boolean =>
    areNamedAlike(lead.table!, kind.table!) ||
    (hasColumnsOf(survey, lead, kind) && hasColumnsOf(survey, kind, lead));
  const others = kinds.filter(
    ({ table }) => lead.table && table && series.every((own) => own.table !== table),
  );
  return [...new Set(others.filter(isAlike).map(({ table }) => table!))];
}

/** Gives every table of a series the same roles as the first, read from its own columns. */
export function alignParticipants(
  survey: Survey,
  perTable: readonly Participants[],
): readonly Participants[] {
  if (perTable.length === 1) return perTable;
  const lead = perTable[0]!;
  const measured = (
    { path: [first, ...rest] }: Role,
    { kind, events }: Participants,
  ): Pick<Role, 'path' | 'covered' | 'isComplete'> => {
    const name = localName(survey.iri(first!.property));
    const property = survey.columnsOf(kind.table!).find((id) => localName(survey.iri(id)) === name);
    if (property === undefined) return { path: [first!, ...rest], covered: 0, isComplete: false };
    const path = [{ property }, ...rest];
    const { covered, isComplete } = survey.reach(events, path);
    return { path, covered, isComplete };
  };
  const words = singular(withoutPart(lead.kind.noun));
  const noun = words.length > 0 ? words : ['record'];
  const { subject, params, object } = lead;
  // A subject that may be missing has a variable of its own, on which all the tables must agree.
  const isSubjectComplete =
    typeof subject === 'object' &&
    perTable.every((participants) => measured(subject, participants).isComplete);
  return perTable.map((participants) => {
    const own = (role: Role): Role => ({ ...role, ...measured(role, participants) });
    const ownParams = params.map(own);
    return {
      ...participants,
      kind: { ...participants.kind, noun },
      subject: typeof subject === 'object' ? { ...own(subject), isComplete: isSubjectComplete } : subject,
      params: ownParams,
      object: object && (ownParams[params.indexOf(object)] ?? own(object)),
    };
  });
}
