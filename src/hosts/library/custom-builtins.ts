import {
  diagnostic,
  escapeIri,
  IDENTIFIER,
  iri,
  isAbsoluteIri,
  isLast,
  literal,
  LoriError,
  nameKey,
  numberLiteral,
  quoted,
  taggedLiteral,
  textOf,
  wholly,
  XSD,
  type Builtin,
  type Iri,
  type Literal,
  type Outcome,
  type Term,
  type Value,
} from '../../core/index.js';

export interface BuiltinArgument {
  readonly term: Term;
  /** An IRI, or a literal's lexical form. */
  readonly text: string;
  /** NaN unless the term spells a number. */
  readonly number: number;
}

interface Signature {
  readonly name: string;
  /** A name for each argument that it reads, for messages. */
  readonly inputs: readonly string[];
}

interface BuiltinTest extends Signature {
  readonly test: (...inputs: BuiltinArgument[]) => boolean;
  readonly compute?: never;
}

interface BuiltinFunction extends Signature {
  /** Gives the value of one more argument, after the inputs. Undefined or NaN matches nothing. */
  readonly compute: (...inputs: BuiltinArgument[]) => string | number | boolean | Iri | Literal | undefined;
  readonly test?: never;
}

/** A program's own built-in. It must be synchronous, and give the same outcome for the same inputs. */
export type CustomBuiltin = BuiltinTest | BuiltinFunction;

const NAME = wholly(IDENTIFIER);

/** Throws a TypeError unless a program's built-ins can be used. */
export function toBuiltins(customs: readonly CustomBuiltin[]): Builtin[] {
  if (!Array.isArray(customs)) throw new TypeError('builtins must be an array');
  const names = new Set<string>();
  return customs.map((custom: CustomBuiltin) => {
    const { name, inputs, test, compute } = custom;
    if (typeof name !== 'string' || !NAME.test(name))
      throw new TypeError(`A built-in cannot be called ${name}`);
    if (names.has(nameKey(name))) throw new TypeError(`Two built-ins are called ${name}`);
    names.add(nameKey(name));
    if (!Array.isArray(inputs)) throw new TypeError(`The built-in ${name} lacks inputs`);
    if (typeof (test ?? compute) !== 'function' || (test && compute))
      throw new TypeError(`The built-in ${name} must have either test or compute`);
    return toBuiltin(custom);
  });
}

function toBuiltin(custom: CustomBuiltin): Builtin {
  const { name } = custom;
  const parameters = custom.test ? custom.inputs : [...custom.inputs, 'result'];
  return {
    name,
    usage: parameters.map((parameter) => `?${parameter}`).join(', '),
    arity: [parameters.length, parameters.length],
    isOutput: custom.test ? undefined : isLast,
    evaluate(values, _context, _outputs, at) {
      const inputs = values.map(toArgument);
      try {
        return custom.test ? verdictOf(custom.test(...inputs)) : outputOf(custom.compute(...inputs));
      } catch (cause) {
        const call = `${name}(${inputs.map(({ text }) => quoted(text)).join(', ')})`;
        const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
        const hint = `${name} belongs to the program that opened the project. Mend it there.`;
        const failure = diagnostic('builtin-failed', `The built-in ${call} failed: ${reason}.`, at, hint);
        throw Object.assign(new LoriError([failure]), { cause });
      }
    },
  };
}

// The engine goes on using the term.
const toArgument = ({ term, number }: Value): BuiltinArgument => ({
  term: { ...term },
  text: textOf(term),
  number,
});

const verdictOf = (given: unknown): boolean =>
  typeof given === 'boolean' ? given : refuse(given, 'true or false');

function outputOf(given: unknown): Outcome {
  if (given === undefined || given === null || Number.isNaN(given)) return false;
  if (typeof given === 'string') return [literal(given)];
  if (typeof given === 'boolean') return [literal(String(given), `${XSD}boolean`)];
  if (typeof given === 'number')
    return [
      Number.isFinite(given) ? numberLiteral(given) : literal(given > 0 ? 'INF' : '-INF', `${XSD}double`),
    ];
  const term = given as Iri | Literal;
  if (typeof term.value === 'string') {
    if (term.type === 'uri' && isAbsoluteIri(term.value)) return [iri(escapeIri(term.value))];
    if (term.type === 'literal') {
      const { value, datatype, 'xml:lang': language, 'its:dir': direction = '' } = term;
      return [language ? taggedLiteral(value, `${language}--${direction}`) : literal(value, datatype)];
    }
  }
  return refuse(given, 'a string, number, boolean, absolute IRI or literal');
}

function refuse(given: unknown, wanted: string): never {
  if (!(given instanceof Promise)) throw new TypeError(`it must return ${wanted}`);
  // Nobody will await it, and its rejection must not end the program.
  given.catch(() => undefined);
  throw new TypeError('it returned a promise, but must be synchronous');
}
