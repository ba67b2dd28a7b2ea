import { Budget, LoriError, nameKey, NameMap } from '../../core/index.js';
import { refuseUnknownResult, type Field, type Plan } from '../../plan/index.js';
import type { TextSyntax } from '../script/syntax.js';
import { openMatch } from './clauses.js';
import type { CompileContext } from './context.js';

/** The results that earlier scripts have stored. */
export interface StoredResults {
  names(): Promise<string[]>;
  /** `predicate` is the one that all its rows are matches of, if there is one. */
  open(
    name: string,
    budget: Budget,
  ): Promise<{ readonly fields: readonly Field[]; readonly predicate?: string }>;
}

/** What the names of results mean: the script's own first, then the stored ones. */
export class NamedResults {
  /** Undefined for the result of a statement that has errors. */
  private readonly named = new NameMap<Plan | undefined>();
  private storedNames: Promise<string[]> | undefined;

  constructor(
    private readonly stored: StoredResults,
    private readonly context: CompileContext,
  ) {}

  define(name: string, plan: Plan | undefined): void {
    this.named.set(name, plan);
  }

  async find({ text, at }: TextSyntax): Promise<Plan> {
    const { mappings } = this.context.engine;
    if (this.named.has(text)) {
      const plan = this.named.get(text);
      // The statement that failed to define it has said why.
      if (!plan) throw new LoriError([]);
      return plan;
    }
    const names = await (this.storedNames ??= this.stored.names());
    if (!names.some((name) => nameKey(name) === nameKey(text))) {
      if (mappings.predicates.has(text))
        refuseUnknownResult(text, [], at, `To ask the predicate, write ${text}().`);
      refuseUnknownResult(text, [...names, ...this.named.names()], at);
    }
    const { fields, predicate: name } = await this.stored.open(text, this.context.budget);
    const predicate = mappings.predicates.get(name ?? '');
    const plan: Plan = {
      kind: 'stored',
      name: text,
      fields,
      open: predicate && (() => openMatch(predicate, { args: [], named: [], at }, this.context)),
      at,
    };
    this.named.set(text, plan);
    return plan;
  }
}
