// What no running LORI can list is read from its source, by shape and wherever it lies.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/processes.js';

const FILES = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((name) => name.endsWith('.ts') && !name.startsWith('web'))
  .map((name) => join(ROOT, 'src', name))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

const distinct = (names) => [...new Set(names)].sort();

export async function exportNamed(name) {
  const file = FILES.find(({ text }) => new RegExp(`^export (const|class) ${name}\\b`, 'm').test(text));
  if (!file) throw new Error(`No file in src/ exports ${name}. Give its new name in test/surface/.`);
  return (await import(file.path))[name];
}

export const matchesInSource = (pattern) =>
  distinct(FILES.flatMap(({ text }) => [...text.matchAll(pattern)].map(([match]) => match)));

function nodesOf(root) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
  visit(root);
  return nodes;
}

/** By a function's name, where its parameter `code` stands: -1 if it has none. */
function codePositions(nodes) {
  const positions = new Map();
  for (const node of nodes.filter(ts.isFunctionLike)) {
    const name = (node.name ?? node.parent.name)?.text;
    const position = node.parameters.findIndex((each) => each.name.text === 'code');
    positions.set(name, new Set(positions.get(name)).add(position));
  }
  return positions;
}

function textsOf(node) {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(textsOf);
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (!ts.isTemplateExpression(node) || !/^[a-z-]+-$/.test(node.head.text)) return [];
  throw new Error(`Write the code ${node.getText()} out, so that it can be found.`);
}

/** Each text that is given to a property or a parameter called `code`. */
export function diagnosticCodes() {
  const files = FILES.map(({ path, text }) =>
    nodesOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)),
  );
  const shared = codePositions(files.flat());
  const values = files.flatMap((nodes) => {
    const local = codePositions(nodes);
    return nodes.flatMap((node) => {
      if (node.initializer && node.name?.text === 'code') return [node.initializer];
      if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
      const name = (node.expression.name ?? node.expression).text ?? '';
      const positions = (ts.isIdentifier(node.expression) && local.get(name)) || shared.get(name);
      return [...(positions ?? [])].flatMap((position) => node.arguments?.[position] ?? []);
    });
  });
  return distinct(values.flatMap(textsOf).filter((text) => /^[a-z]+(-[a-z]+)*$/.test(text)));
}
