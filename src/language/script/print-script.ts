import { quote, type Place, type Source } from '../../core/index.js';
import type { BodyItem, Call, Expression, IriSyntax, Statement, TextSyntax } from './syntax.js';

/** A syntax node that a program builds: it has no place or label, and no raw patterns. */
export type Unplaced<T> = T extends readonly (infer Element)[]
  ? readonly Unplaced<Element>[]
  : T extends { readonly kind: 'pattern' | 'use' }
    ? never
    : T extends object
      ? { readonly [Key in keyof T as Exclude<Key, 'at' | 'label'>]: Unplaced<T[Key]> }
      : T;

/** Prints statements, one to a line. Returns them with their places in that text, as the parser would. */
export function printScript(
  statements: readonly Unplaced<Statement>[],
  file = '',
): { source: Source; statements: Statement[] } {
  const source = { file, text: '' };

  /** Appends text, and returns the place where it begins. */
  function write(text: string): Place {
    const offset = source.text.length;
    source.text += text;
    return { source, offset };
  }

  function list<Node, Placed>(
    nodes: readonly Node[],
    separator: string,
    print: (node: Node) => Placed,
  ): Placed[] {
    return nodes.map((node, index) => {
      if (index > 0) write(separator);
      return print(node);
    });
  }

  function expression(node: Unplaced<Expression>, brackets = '[]'): Expression {
    const at = write('');
    switch (node.kind) {
      case 'wildcard':
        return { ...node, at: write('_') };
      case 'variable':
        return { ...node, at: write(`?${node.name}`) };
      case 'text':
        return text(node);
      case 'iri':
        return {
          ...node,
          at: write(node.prefix === undefined ? `<${node.value}>` : `${node.prefix}:${node.value}`),
        };
      case 'literal':
        write(quote(node.text) + (node.language ? `@${node.language}` : node.datatype ? '^^' : ''));
        return { ...node, datatype: node.datatype && (expression(node.datatype) as IriSyntax), at };
      case 'quantity': {
        const [amount, unit] = list([node.amount, node.unit], ' ', text);
        return { ...node, amount: amount!, unit: unit!, at };
      }
      case 'list': {
        write(brackets[0]!);
        const items = list(node.items, ', ', expression);
        write(brackets[1]!);
        return { ...node, items, at };
      }
      case 'comparison': {
        const field = text(node.field);
        write(` ${node.comparator} `);
        return { ...node, field, value: expression(node.value, '()'), at };
      }
      case 'call':
        return call(node);
    }
  }

  function text(node: Unplaced<TextSyntax>): TextSyntax {
    // A script cannot spell a line break inside quotes.
    const spelt = node.text.replace(/[\r\n]+/g, ' ');
    return { ...node, text: spelt, at: write(node.isQuoted ? quote(spelt) : spelt) };
  }

  function call(node: Unplaced<Call<Expression>>): Call<Expression> {
    const at = write(`${node.name}(`);
    const args = list(node.args, ', ', expression);
    if (args.length > 0 && node.named.length > 0) write(', ');
    const named = list(node.named, ', ', ({ name, value }) => ({
      name,
      at: write(`${name}=`),
      value: expression(value),
    }));
    write(')');
    return { ...node, args, named, at };
  }

  function statement(node: Unplaced<Statement>): Statement {
    const at = write('');
    const body = list(node.body, ', ', expression) as BodyItem[];
    if (node.chain.length > 0) write(' -> ');
    return { body, chain: list(node.chain, ' -> ', call), at };
  }

  return { source, statements: list(statements, '\n', statement) };
}

/** An expression as a script spells it. */
export const writtenAs = (node: Expression): string =>
  printScript([{ body: [node as Unplaced<BodyItem>], chain: [] }]).source.text;
