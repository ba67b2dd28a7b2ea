import { isVerbal, PREPOSITIONS } from './cues.js';
import type { Mark } from './kinds.js';
import { anchorOf, type Participants } from './participants.js';
import type { Item, Proposal } from './proposal.js';
import type { Role } from './roles.js';
import type { Step, Survey } from './survey.js';
import { TIME_VARIABLES, TimeItems } from './time-items.js';
import { camelCase, firstOf, Namer, without, type Words } from './words.js';

// A variable of one of the first four names would become an output. The rest are REST's own parameters.
const RESERVED = [
  'subject',
  'object',
  'event',
  'time',
  'row',
  'around',
  'cut',
  'limit',
  'offset',
  'operator',
];
const PLAINER: Readonly<Record<string, Words>> = { from: ['origin'], to: ['destination'] };

export type Body = Pick<Proposal, 'params' | 'where' | 'subject' | 'object' | 'event' | 'time'>;

/** Writes a predicate's `where`, and names its variables. */
export class Conditions {
  /** The parameter that names the subject. */
  readonly subjectParam: string | undefined;
  private readonly namer = new Namer([...RESERVED, ...TIME_VARIABLES]);
  private readonly names = new Map<Role, string>();
  /** The nodes on the way to roles that every event has, by the path to them. */
  private readonly waypoints = new Map<string, string>();
  private readonly event: string;

  /** `isRepeated`: several rows tell of one event, so that a row must not count as one. */
  constructor(
    private readonly survey: Survey,
    private readonly participants: Participants,
    private readonly term: (id: number) => string,
    private readonly isRepeated: boolean,
  ) {
    const { subject, params, object, kind } = participants;
    for (const role of [subject, ...params, object])
      if (typeof role === 'object' && !this.names.has(role))
        this.names.set(role, this.variableFor(role, role === subject));
    const own = subject === 'event' ? this.fresh(firstOf(kind.noun, ['item'])) : undefined;
    this.subjectParam = typeof subject === 'object' ? this.names.get(subject) : own;
    this.event = `?${own ?? (isRepeated ? 'row' : 'event')}`;
  }

  nameOf(role: Role): string {
    return this.names.get(role)!;
  }

  body(): Body {
    const { survey, participants, event, subjectParam } = this;
    const { kind, subject, params, object, hasUndated } = participants;
    const time = new TimeItems(survey, kind, this.term);
    const roles = [...this.names.keys()];
    const complete = roles.filter((role) => role.isComplete).sort((a, b) => a.path.length - b.path.length);
    const anchor =
      hasUndated && complete.length === 0 ? anchorOf(survey, kind, participants.events.length) : undefined;
    const mark: Mark | undefined = anchor ? { property: anchor } : kind.mark;
    const isMarked = complete.some(({ path: [first] }) => mark && !mark.value && isSame(first!, mark));
    const timeSource = time.items(event);
    const where = [
      ...(mark && !isMarked ? [this.marked(mark)] : []),
      ...kind.unlike.map((other) => ({ not: [this.marked(other)] })),
      ...complete.flatMap((role) => this.patterns(role, `?${this.nameOf(role)}`)),
      ...(!hasUndated ? timeSource : time.variables.length > 0 ? [{ optional: timeSource }] : []),
      ...roles.filter((role) => !role.isComplete).flatMap((role) => this.partial(role)),
    ];
    const isPartial = typeof subject === 'object' && !subject.isComplete;
    return {
      params: [...params.map((role) => this.nameOf(role)), ...(subjectParam ? [subjectParam] : [])],
      where,
      subject: isPartial ? '?subject' : subjectParam ? `?${subjectParam}` : (time.variables[0] ?? event),
      object: object && `?${this.nameOf(object)}`,
      event: this.isRepeated ? undefined : event,
      time: time.variables,
    };
  }

  private fresh(words: Words): string {
    const name = camelCase(words);
    return this.namer.name([...RESERVED, ...TIME_VARIABLES].includes(name) ? `${name}Name` : name);
  }

  private variableFor({ noun, path }: Role, isSubject: boolean): string {
    const link = path.at(-1)!.isInverse ? [isSubject ? 'who' : 'owner'] : ['value'];
    const plainer = Object.hasOwn(PLAINER, noun.join()) ? PLAINER[noun.join()] : undefined;
    return this.fresh(firstOf(plainer, without(noun, PREPOSITIONS).length > 0 ? noun : [], link));
  }

  private marked(mark: Mark): string {
    return this.pattern(this.event, mark, mark.value ? this.term(mark.value) : '[]');
  }

  private pattern(from: string, { property, isInverse }: Step, to: string): string {
    return (isInverse ? [to, this.term(property), from] : [from, this.term(property), to]).join(' ');
  }

  /** The patterns from the event to a role. They start at the last node on the way that is bound already. */
  private patterns(role: Role, ...into: string[]): string[] {
    const { path } = role;
    const keyOf = (length: number): string => JSON.stringify(path.slice(0, length));
    const known = path.findLastIndex((_, index) => index > 0 && this.waypoints.has(keyOf(index)));
    let from = known > 0 ? this.waypoints.get(keyOf(known))! : this.event;
    return path.flatMap((step, index) => {
      if (index < known) return [];
      const before = from;
      const isLast = index === path.length - 1;
      from = isLast ? into[0]! : `?${this.namer.name('via')}`;
      if (role.isComplete) this.waypoints.set(keyOf(index + 1), from);
      return (isLast ? into : [from]).map((variable) => this.pattern(before, step, variable));
    });
  }

  /** Inside `optional`, a name that a question gives would filter nothing. So a parameter gets a stand-in. */
  private partial(role: Role): Item[] {
    const variable = `?${this.nameOf(role)}`;
    const isAbsent = role.covered === 0;
    if (role.sort === 'number') return isAbsent ? [] : [{ optional: this.patterns(role, variable) }];
    const name = firstOf(role.noun, ['subject']);
    const standIn = isVerbal(name) ? `(${name.join(' ')} unknown)` : `(no ${name.join(' ')})`;
    // The subject must be bound even where its parameter is given.
    const variables = role === this.participants.subject ? [variable, '?subject'] : [variable];
    const standIns = variables.map((each) => `strConcat('${standIn}', ${each})`);
    if (isAbsent) return standIns;
    const present = [
      ...this.patterns(role, ...variables),
      ...(variables.length > 1 ? [`equal(${variables.join(', ')})`] : []),
    ];
    const absent = [{ not: this.patterns(role, '[]') }, ...standIns];

    return [
      { note: `Events that lack this stay in the answers, with "${standIn}".` },
      { any: [present, absent] },
    ];
  }
}

const isSame = (a: Step, b: Step): boolean => a.property === b.property && !a.isInverse === !b.isInverse;
