import type * as RdfJs from '@rdfjs/types';
import { askable, draftingIfNeeded } from '../../authoring/index.js';
import { fail, requireDomains, type AnnotationDomain } from '../../core/index.js';
import { Project as Engine, type OpenOptions, type QueryOptions } from '../../project/index.js';
import type { Answer } from '../../results/index.js';
import { toBuiltins, type CustomBuiltin } from './custom-builtins.js';
import { QuadSource, type QuadPattern } from './quad-source.js';

export interface Project extends RdfJs.Source {
  /** Runs a script. Rejects with a `LoriError` on bad input, and then stores nothing. */
  query(script: string, options?: QueryOptions): Promise<Answer>;
  /** Answers a question in English, with its `interpretation`. Rejects unless every word is understood. Stores nothing. */
  ask(question: string, options?: QueryOptions): Promise<Answer>;
  /** The data and its inferences are the default graph. A stored result is the graph `urn:lori:result:NAME`. */
  match(...pattern: QuadPattern): RdfJs.Stream;
  /** How many quads `match` would give. */
  countQuads(...pattern: QuadPattern): Promise<number>;
  /** Lets go of the data. */
  close(): Promise<void>;
}

/** The program's own code. */
export interface Extensions {
  /** Kinds of annotation besides degree, validity, trust and provenance. */
  readonly domains?: readonly AnnotationDomain[];
  /** Tests and functions for mappings, scripts and fuzzy rules. */
  readonly builtins?: readonly CustomBuiltin[];
}

export interface ProjectOptions extends Extensions {
  /** Reads what can be read of broken data files, and warns of the rest. */
  readonly lenient?: boolean;
}

const engines = new WeakMap<Project, Engine>();

/** Reads and checks the project in a folder. Rejects with a `LoriError` that lists what is wrong. */
export async function openProject(folder: string, options: ProjectOptions = {}): Promise<Project> {
  return publish(await Engine.open(folder, { ...checkExtensions(options), lenient: options.lenient }));
}

export function checkExtensions({ domains = [], builtins = [] }: Extensions): OpenOptions {
  return { domains: requireDomains(domains), builtins: toBuiltins(builtins) };
}

/** Loads the data, and hides all that is not promised to last. */
export async function publish(engine: Engine): Promise<Project> {
  let source: QuadSource | undefined = new QuadSource((await engine.data()).closure, engine.results);
  const openSource = (): QuadSource => {
    if (!source) throw new Error('The project is closed');
    if (engine.settings.endpoint)
      fail(
        'endpoint-unsupported',
        'A project with an endpoint is no RDF/JS source.',
        undefined,
        'Ask the endpoint itself.',
      );
    return source;
  };
  const project: Project = {
    query: (script, options) => draftingIfNeeded(engine, (each) => each.query(script, options)),
    // A closed project must refuse, and not load its data again for a draft.
    ask: async (question, options) => (source ? await askable(engine) : engine).ask(question, options),
    match: (...pattern) => openSource().match(...pattern),
    countQuads: async (...pattern) => openSource().count(...pattern),
    close() {
      source = undefined;
      return engine.close();
    },
  };
  engines.set(project, engine);
  return project;
}

export function engineOf(project: Project): Engine {
  const engine = engines.get(project);
  if (!engine) throw new TypeError('The project must be one that openProject or createProject resolved to');
  return engine;
}
