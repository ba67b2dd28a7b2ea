import type * as RdfJs from '@rdfjs/types';
import { askable, draftingIfNeeded } from '../../authoring/index.js';
import { fail, oneAtATime, requireDomains, type AnnotationDomain } from '../../core/index.js';
import {
  append,
  Project as Engine,
  type Appended,
  type Appending,
  type OpenOptions,
  type QueryOptions,
} from '../../project/index.js';
import type { Answer } from '../../results/index.js';
import type { LocalService } from '../workers/local-service.js';
import type { Service } from '../workers/service.js';
import { toBuiltins, type CustomBuiltin } from './custom-builtins.js';
import { QuadSource, type QuadPattern } from './quad-source.js';

export interface Project extends RdfJs.Source {
  /** Runs a script. Rejects with a `LoriError` on bad input, and then stores nothing. */
  query(script: string, options?: QueryOptions): Promise<Answer>;
  /** Answers a question in English, with its `interpretation`. Rejects unless every word is understood. Stores nothing. */
  ask(question: string, options?: QueryOptions): Promise<Answer>;
  /**
   * Adds to the file `data/NAME`, whole or not at all. `data` is text in a format that the file takes, or rows.
   * A repeat with the same `key` adds nothing.
   */
  append(
    name: string,
    data: string | Uint8Array | readonly object[],
    options?: { readonly key?: string },
  ): Promise<Appended>;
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

const services = new WeakMap<Project, () => Promise<Service>>();

/** Reads and checks the project in a folder. Rejects with a `LoriError` that lists what is wrong. */
export async function openProject(folder: string, options: ProjectOptions = {}): Promise<Project> {
  return publish(await Engine.open(folder, { ...checkExtensions(options), lenient: options.lenient }));
}

export function checkExtensions({ domains = [], builtins = [] }: Extensions): OpenOptions {
  return { domains: requireDomains(domains), builtins: toBuiltins(builtins) };
}

/** Loads the data, and hides all that is not promised to last. */
export async function publish(first: Engine): Promise<Project> {
  let engine = first;
  let source: QuadSource | undefined = new QuadSource((await engine.data()).closure, engine.results);
  let service: Promise<LocalService> | undefined;
  const inTurn = oneAtATime();
  const appendNow = async (request: Appending): Promise<Appended> => {
    if (!source) throw new Error('The project is closed');
    if (engine.root === '')
      fail(
        'unsupported',
        'A project with no folder has no file to append to.',
        undefined,
        'Use openProject.',
      );
    const { project: next, appended } = await append(engine, request, (change) => engine.reopened(change));
    const { closure } = await next.data();
    if (source) [engine, source] = [next, new QuadSource(closure, next.results)];
    await (await service)?.serve(engine);
    return appended;
  };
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
    async append(name, data, { key } = {}) {
      const isValid = typeof data === 'string' || data instanceof Uint8Array || Array.isArray(data);
      if (typeof name !== 'string' || !isValid || !['string', 'undefined'].includes(typeof key))
        throw new TypeError(
          'append takes a name, a string, bytes or an array of objects, and perhaps a key that is a string',
        );
      const body = Buffer.from(
        Array.isArray(data) ? `[${data.map((row) => JSON.stringify(row)).join(',\n')}]` : (data as string),
      );
      return inTurn(() => appendNow({ name: `data/${name}`.normalize(), body, key }));
    },
    match: (...pattern) => openSource().match(...pattern),
    countQuads: async (...pattern) => openSource().count(...pattern),
    close() {
      source = undefined;
      return engine.close();
    },
  };
  services.set(
    project,
    () =>
      (service ??= import('../workers/local-service.js').then(({ LocalService }) => LocalService.of(engine))),
  );
  return project;
}

/** Gives the service that follows a project's appends. */
export function serviceOf(project: Project): () => Promise<Service> {
  const service = services.get(project);
  if (!service) throw new TypeError('The project must be one that openProject or createProject resolved to');
  return service;
}
