import { anchorOf, type Cast } from './cast.js';
import { PREPOSITIONS } from './cues.js';
import type { Mark } from './kinds.js';
import type { Item, Proposal } from './proposal.js';
import type { Role } from './roles.js';
import type { Path, Step, Survey } from './survey.js';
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
  private readonly event: string;

  /** `isRepeated`: several rows tell of one event, so that a row must not count as one. */
  constructor(
    private readonly survey: Survey,
    private readonly cast: Cast,
    private readonly term: (id: number) => string,
    private readonly isRepeated: boolean,
  ) {
    const { subject, params, object, kind } = cast;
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
    const { survey, cast, event, subjectParam } = this;
    const { kind, subject, params, object, hasUndated } = cast;
    const time = new TimeItems(survey, kind.dating, this.term);
    const roles = [...this.names.keys()];
    const complete = roles.filter((role) => this.isComplete(role));
    const anchor =
      hasUndated && complete.length === 0 ? anchorOf(survey, kind, cast.events.length) : undefined;
    const mark: Mark | undefined = anchor ? { property: anchor } : kind.mark;
    const isMarked = complete.some(({ path: [first] }) => mark && !mark.value && isSame(first!, mark));
    const dating = time.items(event);
    const where = [
      ...(mark && !isMarked ? [this.marked(mark)] : []),
      ...kind.unlike.map((other) => ({ not: [this.marked(other)] })),
      ...complete.flatMap((role) => this.patterns(role, `?${this.nameOf(role)}`)),
      ...(!hasUndated ? dating : time.variables.length > 0 ? [{ optional: dating }] : []),
      ...roles.filter((role) => !this.isComplete(role)).flatMap((role) => this.partial(role)),
    ];
    const isPartial = typeof subject === 'object' && !this.isComplete(subject);
    return {
      params: [...params.map((role) => this.nameOf(role)), ...(subjectParam ? [subjectParam] : [])],
      where,
      subject: isPartial ? '?subject' : subjectParam ? `?${subjectParam}` : (time.variables[0] ?? event),
      object: object && `?${this.nameOf(object)}`,
      event: this.isRepeated ? undefined : event,
      time: time.variables,
    };
  }

  private isComplete({ covered }: Role): boolean {
    return covered === this.cast.events.length;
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

  /** The patterns from the event to a role. It goes through another role's variable where it can. */
  private patterns({ path }: Role, ...into: string[]): string[] {
    const leadsTo = (other: Role): boolean =>
      other.path.length === 1 && isSame(other.path[0]!, path[0]!) && this.isComplete(other);
    const through = path.length > 1 ? [...this.names.keys()].find(leadsTo) : undefined;
    const steps: Path = through ? path.slice(1) : path;
    let from = through ? `?${this.nameOf(through)}` : this.event;
    return steps.flatMap((step, index) => {
      if (index === steps.length - 1) return into.map((variable) => this.pattern(from, step, variable));
      const [before, next] = [from, `?${this.namer.name('via')}`];
      from = next;
      return this.pattern(before, step, next);
    });
  }

  /** Inside `optional`, a name that a question gives would filter nothing. So a parameter gets a stand-in. */
  private partial(role: Role): Item[] {
    const variable = `?${this.nameOf(role)}`;
    if (role.sort === 'number') return [{ optional: this.patterns(role, variable) }];
    const standIn = `(no ${firstOf(role.noun, ['subject']).join(' ')})`;
    // The subject must be bound even where its parameter is given.
    const variables = role === this.cast.subject ? [variable, '?subject'] : [variable];
    const present = [
      ...this.patterns(role, ...variables),
      ...(variables.length > 1 ? [`equal(${variables.join(', ')})`] : []),
    ];
    const absent = [
      { not: this.patterns(role, '[]') },
      ...variables.map((each) => `strConcat('${standIn}', ${each})`),
    ];
    const lacking = (this.cast.events.length - role.covered).toLocaleString('en');
    return [
      { note: `Missing from ${lacking}. Those stay in the answers, with "${standIn}".` },
      { any: [present, absent] },
    ];
  }
}

const isSame = (a: Step, b: Step): boolean => a.property === b.property && !a.isInverse === !b.isInverse;
