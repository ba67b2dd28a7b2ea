import type { Unplaced } from '../script/print-script.js';
import type { Call, ComparisonSyntax, Expression, TextSyntax } from '../script/syntax.js';

// Builders for the syntax nodes that a question is translated into.

export type ExpressionNode = Unplaced<Expression>;
export type CallNode = Unplaced<Call<Expression>>;

export const call = (name: string, ...args: ExpressionNode[]): CallNode => ({
  kind: 'call',
  name,
  args,
  named: [],
});

/** The call with those named arguments that have a value. */
export const withNamed = (
  node: CallNode,
  named: Readonly<Record<string, ExpressionNode | undefined>>,
): CallNode => ({
  ...node,
  named: [
    ...node.named,
    ...Object.entries(named).flatMap(([name, value]) => (value ? [{ name, value }] : [])),
  ],
});

/** An identifier, a unit or a number. */
export const bare = (word: string | number): Unplaced<TextSyntax> => ({
  kind: 'text',
  text: String(word),
  isQuoted: false,
});

export const quotedText = (text: string): Unplaced<TextSyntax> => ({ kind: 'text', text, isQuoted: true });

export const listOfNodes = (items: readonly ExpressionNode[]): ExpressionNode => ({ kind: 'list', items });

/** One field, a list of several, or nothing for none. */
export const fieldsNode = (fields: readonly { readonly name: string }[]): ExpressionNode | undefined =>
  fields.length > 1 ? listOfNodes(fields.map(({ name }) => bare(name))) : fields[0] && bare(fields[0].name);

export const compared = (
  field: string,
  comparator: ComparisonSyntax['comparator'],
  value: ExpressionNode,
): Unplaced<ComparisonSyntax> => ({
  kind: 'comparison',
  field: bare(field),
  comparator,
  value,
});
