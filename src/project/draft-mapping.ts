import { propose } from '../draft/propose.js';
import { writeDraft } from '../draft/write-draft.js';
import { understand } from '../english/understand.js';
import { LoriError, sourceOf, type Diagnostic } from '../language/diagnostic.js';
import { parseScript } from '../language/parse-script.js';
import { ScriptCompiler } from './compile-script.js';
import { define } from './definitions.js';
import { lexiconOf } from './lexicon.js';
import type { Data } from './load-data.js';
import { membershipIn } from './membership-graph.js';
import type { Project } from './project.js';
import { ScriptRun } from './script-run.js';

const DRAFT_FILE = '<draft>';

/** A mapping file with a predicate for each kind of dated event in the data. Throws if there is none. */
export async function draftMapping(
  project: Project,
): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const data = await project.data();
  const { asserted, closure } = data;
  const [lexicon, clock] = await project.vocabularyAt(new Date());
  const draft = propose(closure, { mappings: data.definitions.engine.mappings, lexicon, clock });

  const mappings = [...project.files.mappings, sourceOf(DRAFT_FILE, writeDraft(draft))];
  const definitions = define(
    { ...project.files, mappings },
    membershipIn(asserted),
    data.definitions.ownBuiltins,
  );
  const drafted = { ...data, definitions };
  const examples = new Map<string, string[]>();
  for (const { name, candidates } of draft.predicates) {
    const working: string[] = [];
    for (const questions of candidates)
      working.push(...(await firstThatWorks(questions, name, project, drafted)));
    examples.set(name, working);
  }
  return { text: writeDraft(draft, examples), warnings: [...data.warnings, ...draft.warnings] };
}

/** The first question that the predicate answers with rows, and without a warning of its own. */
async function firstThatWorks(
  questions: readonly string[],
  predicate: string,
  project: Project,
  data: Data,
): Promise<string[]> {
  for (const question of new Set(questions)) {
    const context = project.contextAt(new Date());
    try {
      const { interpretation } = understand(
        sourceOf(DRAFT_FILE, question),
        lexiconOf(data, context),
        context.clock,
      );
      const source = sourceOf(DRAFT_FILE, interpretation.script);
      if (!source.text.startsWith(`${predicate}(`) || source.text.includes('\n')) continue;
      const compiler = new ScriptCompiler(data.definitions.engine, context, async () => []);
      const run = new ScriptRun({
        source,
        context,
        store: project.results,
        isStoring: false,
        data: async () => data,
        isCurrent: async () => true,
      });
      const { results, warnings } = await run.run(await compiler.compile(parseScript(source)));
      const isOfData = ({ message }: Diagnostic): boolean =>
        data.warnings.some((each) => each.message === message);
      if (warnings.every(isOfData) && results[0]!.total > 0) return [question];
    } catch (error) {
      if (!(error instanceof LoriError)) throw error;
      // The other questions would take as long.
      if (error.diagnostics.some(({ code }) => code.endsWith('-limit'))) break;
    }
  }
  return [];
}
