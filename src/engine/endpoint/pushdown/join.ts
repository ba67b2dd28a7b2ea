import { termKey, type Term } from '../../../core/index.js';
import { isVariable, type Condition, type Operand, type Pattern } from '../../../plan/index.js';
import { isWritable, triple, type Part, type Slot, type Template } from '../protocol/syntax.js';
import { batchesOf, requestFor, variablesIn, type Request } from '../protocol/table.js';
import { isPlainString, oneOf } from './one-of.js';

type Allowed = ReadonlyMap<string, readonly Term[]>;

interface Member {
  readonly template: Template;
  readonly isWanted: boolean;
  /** Whether a stored result may match it in the store's place, so that it cannot narrow the others. */
  readonly isApart?: boolean;
}

/** A conjunction in the store's terms: triple patterns, and what their variables may be. */
export class Join {
  private readonly members: Member[] = [];
  private readonly names = new Map<string, string>();
  private readonly allowed = new Map<string, readonly Term[]>();
  private readonly restrictions = new Map<string, Part[]>();
  private readonly days = new Set<string>();
  private serial = 0;

  constructor(readonly conditions: readonly Condition[]) {
    const equalities = conditions.filter((condition) => condition.kind === 'same');
    for (const { left, right } of equalities) {
      if (!isVariable(left) || !isVariable(right)) continue;
      const [kept, dropped] = [this.nameOf(left), this.nameOf(right)];
      for (const [id, name] of this.names) if (name === dropped) this.names.set(id, kept);
    }
    for (const { left, right } of equalities) {
      if (isVariable(left) && !isVariable(right)) this.allow(this.nameOf(left), [right.term]);
      if (isVariable(right) && !isVariable(left)) this.allow(this.nameOf(right), [left.term]);
    }
  }

  get templates(): Template[] {
    return this.members.filter(({ isApart }) => !isApart).map(({ template }) => template);
  }

  /** A name that SPARQL allows, like the author's. A constant gets a variable that can only be it. */
  nameOf(operand: Operand): string {
    const key = isVariable(operand) ? operand.id : `=${termKey(operand.term)}`;
    if (!this.names.has(key))
      this.names.set(key, isVariable(operand) ? this.freshName(operand.name) : this.standIn(operand.term));
    return this.names.get(key)!;
  }

  freshName(like: string): string {
    const stem = like.replace(/[^A-Za-z]/g, '') || 'v';
    const taken = new Set(this.names.values());
    let name = stem === 'branch' || stem === 'total' ? stem + ++this.serial : stem;
    while (taken.has(name)) name = stem + ++this.serial;
    this.names.set(`+${name}`, name);
    return name;
  }

  addPattern({ terms }: Pattern, role: Omit<Member, 'template'>): void {
    const slots = terms.map((operand, index): Slot => {
      const isString = !isVariable(operand) && isPlainString(operand.term);
      // SELECT needs a variable.
      const isOnlyVariable = index === 0 && !terms.some(isVariable);
      if (isVariable(operand)) return this.nameOf(operand);
      return isString || isOnlyVariable ? this.standIn(operand.term) : operand.term;
    });
    this.add({ ...role, template: slots as unknown as Template });
  }

  add(member: Member): void {
    this.members.push(member);
  }

  /** Gives each later use of a variable as an object a variable of its own. */
  untie(name: string): void {
    const uses = [...this.members.entries()].filter(([, { template }]) => template[2] === name);
    // It stays where the join that describes its terms will look for it.
    const kept = uses.find(([, { isWanted }]) => isWanted === this.introduces(name));
    for (const [index, member] of uses.filter((use) => use !== kept)) {
      const own = this.freshName(name);
      if (this.allowed.has(name)) this.allow(own, this.allowed.get(name)!);
      this.members[index] = { ...member, template: [member.template[0], member.template[1], own] };
    }
  }

  /** Lets a variable be one of these terms at most. */
  allow(name: string, terms: readonly Term[]): void {
    const before = new Set((this.allowed.get(name) ?? terms).map(termKey));
    this.allowed.set(
      name,
      terms.filter((term) => before.has(termKey(term))),
    );
  }

  allowDays(name: string, days: readonly Term[]): void {
    this.allow(name, days);
    this.days.add(name);
  }

  allowedFor(name: string): readonly Term[] | undefined {
    return this.allowed.get(name);
  }

  /** Adds filters on a variable, with the optional parts that they read. */
  restrict(name: string, parts: readonly Part[]): void {
    if (parts.length > 0) this.restrictions.set(name, [...(this.restrictions.get(name) ?? []), ...parts]);
  }

  has(name: string): boolean {
    return this.members.some(({ template }) => template.includes(name));
  }

  /** Whether only the wanted patterns bind the variable, so that no other join will describe its terms. */
  introduces(name: string): boolean {
    return this.members.every(({ template, isWanted }) => isWanted || !template.includes(name));
  }

  /** One for each set of patterns that share variables. Asking for them together would multiply their rows. */
  requests(): Request[] {
    return this.components()
      .filter((members) => members.some(({ isWanted }) => isWanted) && this.isPossible(members))
      .flatMap((members) => {
        const wanted = templatesOf(members.filter(({ isWanted }) => isWanted));
        return this.sharesOf(wanted).map((share) => requestFor(this.whereOf(members, share), wanted));
      });
  }

  /** All the patterns in one. Undefined if nothing can match. */
  whole(): Part[] | undefined {
    return this.isPossible(this.members) ? this.whereOf(this.members) : undefined;
  }

  /** The patterns that a variable is joined with. */
  around(name: string): Surroundings {
    const members =
      this.components().find((each) => each.some(({ template }) => template.includes(name))) ?? [];
    const templates = templatesOf(members);
    const isLimited = (each: string): boolean => this.allowed.has(each) || this.restrictions.has(each);
    return {
      templates,
      where: members.length > 0 && this.isPossible(members) ? this.whereOf(members) : undefined,
      isNarrowed:
        variablesIn(templates).some(isLimited) ||
        templates.some(([subject, , object]) => typeof subject !== 'string' || typeof object !== 'string'),
    };
  }

  private standIn(term: Term): string {
    const name = this.freshName('given');
    this.allow(name, [term]);
    return name;
  }

  /** With each variable that can be one IRI only replaced by it, as long as another is left to select. */
  private filledIn(template: Template): Template {
    const slots = template.map((slot) => {
      const [only, other] =
        (typeof slot === 'string' && !this.restrictions.has(slot) && this.allowed.get(slot)) || [];
      return only?.type === 'uri' && !other && isWritable(only) ? only : slot;
    });
    return slots.some((slot) => typeof slot === 'string') ? (slots as unknown as Template) : template;
  }

  /** A variable whose terms are listed does not tie patterns together. */
  private components(): Member[][] {
    const tiesOf = ({ template, isApart }: Member): string[] =>
      isApart ? [] : variablesIn([template]).filter((name) => !this.allowed.has(name));
    let components: Member[][] = [];
    for (const member of this.members.map((each) => ({ ...each, template: this.filledIn(each.template) }))) {
      const ties = tiesOf(member);
      const joined = components.filter((each) => each.flatMap(tiesOf).some((name) => ties.includes(name)));
      components = [...components.filter((each) => !joined.includes(each)), [...joined.flat(), member]];
    }
    return components;
  }

  private isPossible(members: readonly Member[]): boolean {
    return variablesIn(templatesOf(members)).every((name) => this.allowed.get(name)?.length !== 0);
  }

  /** A store writes one answer with one core, so a list of days is asked for in two halves at once. */
  private sharesOf(wanted: readonly Template[]): Allowed[] {
    const name = variablesIn(wanted).find((each) => this.days.has(each));
    if (name === undefined) return [this.allowed];
    const days = this.allowed.get(name)!;
    return batchesOf(days, Math.ceil(days.length / 2)).map((half) => new Map(this.allowed).set(name, half));
  }

  private whereOf(members: readonly Member[], allowed: Allowed = this.allowed): Part[] {
    const templates = templatesOf(members);
    const names = variablesIn(templates);
    return [
      ...names.flatMap((name) => (allowed.has(name) ? oneOf(name, allowed.get(name)!) : [])),
      ...templates.map((template) => triple(...template)),
      ...names.flatMap((name) => this.restrictions.get(name) ?? []),
    ];
  }
}

export interface Surroundings {
  readonly templates: readonly Template[];
  /** Undefined if nothing can match, or the variable can be one term only. */
  readonly where: readonly Part[] | undefined;
  /** Whether a constant, a name or a filter leaves only some of the patterns' matches. */
  readonly isNarrowed: boolean;
}

const templatesOf = (members: readonly Member[]): Template[] => members.map(({ template }) => template);
