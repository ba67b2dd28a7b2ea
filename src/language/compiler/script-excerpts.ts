import { isAboutResults, plansIn, type Plan } from '../../plan/index.js';
import { printScript, writtenAs, type Unplaced } from '../script/print-script.js';
import type { BodyItem, Call, Expression, Statement } from '../script/syntax.js';
import { isCallOf } from './context.js';
import { NAMING_CALLS } from './naming.js';

interface Entry {
  readonly statement: Statement;
  /** What each of its calls names. */
  readonly names: Map<Call<Expression>, { readonly name: string; readonly plan: Plan }>;
}

/** Remembers a script's statements, to write a script that gives some of its rows again and stores nothing. */
export class ScriptExcerpts {
  private readonly entries: Entry[] = [];

  begin(statement: Statement): void {
    this.entries.push({ statement, names: new Map() });
  }

  noteName(call: Call<Expression>, name: string, plan: Plan): void {
    this.entries.at(-1)!.names.set(call, { name, plan });
  }

  /** Writes the script of `input`, which a call of the latest statement takes by an arrow or as its first argument. */
  writerOf(input: Plan, call: Call<Expression>, isHanded: boolean): () => string {
    const index = this.entries.length - 1;
    return () => this.scriptOf(input, call, isHanded, index);
  }

  private scriptOf(input: Plan, call: Call<Expression>, isHanded: boolean, index: number): string {
    const current = this.entries[index]!;
    const before = current.statement.chain.filter(({ at }) => at.offset < call.at.offset);
    const texts = isHanded ? [textOf(current, before)] : [writtenAs(call.args[0]!)];
    // As the argument of a later link, it may use a name that its own statement gave.
    const named = this.entries.slice(0, isHanded ? index : index + 1);
    const needed = new Set(plansIn([input]));
    const readsResults = [...needed].some(
      (plan) => plan.kind === 'match' && isAboutResults(plan.query.conditions),
    );
    for (const entry of named.toReversed()) {
      const plans = [...entry.names.values()].map(({ plan }) => plan);
      if (!plans.some((plan) => readsResults || needed.has(plan))) continue;
      for (const plan of plansIn(plans)) needed.add(plan);
      const { chain } = entry.statement;
      texts.unshift(textOf(entry, chain.slice(0, chain.findLastIndex((link) => entry.names.has(link)) + 1)));
    }
    return texts.join('; ');
  }
}

/** The statement as far as these links, with `Let` wherever it names rows. */
function textOf(
  { statement: { body, chain, at }, names }: Entry,
  links: readonly Call<Expression>[],
): string {
  const written = (item: BodyItem): string => {
    const named = item.kind === 'call' && names.get(item);
    if (!named) return printScript([{ body: [item as Unplaced<BodyItem>], chain: [] }]).source.text;
    return isCallOf(item, ...NAMING_CALLS)
      ? writtenAs({ ...item, name: 'Let' })
      : `${writtenAs({ ...(item as Call<Expression>), args: (item as Call<Expression>).args.slice(0, -1) })} -> Let(${named.name})`;
  };
  // Raw patterns have no printer, so their own text is taken, up to its arrow.
  const head = body.some(({ kind }) => kind === 'pattern' || kind === 'use')
    ? at.source.text.slice(at.offset, chain[0]!.at.offset).replace(/[^\S\n]*(?:->|→)(?:\s|#.*\n)*$/, '')
    : body.map(written).join(', ');
  return [head, ...links.map(written)].join(' -> ');
}
