import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/processes.js';

const BUILT = join(ROOT, 'dist/').replaceAll('\\', '/');

const indent = (text) => text.replace(/^/gm, '  ');
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const modifiersOf = ({ declarations }) => (declarations ? ts.getCombinedModifierFlags(declarations[0]) : 0);

/** Whether LORI declares it, and not TypeScript, Node or another package. */
const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => node.getSourceFile().fileName.startsWith(BUILT)) ?? false;

/** Spells out every type that is not exported, so that its name and its file are free to change. */
class TypePrinter {
  private readonly open = [];

  constructor(
    private readonly checker,
    private readonly exported,
  ) {}

  declaration(symbol, name) {
    if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable))
      return `const ${name}: ${this.type(this.checker.getTypeOfSymbol(symbol))}`;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    const parameters = type.typeParameters?.map((each) => this.typeParameter(each)).join(', ');
    const head = parameters ? `${name}<${parameters}>` : name;
    const bases = (type.getBaseTypes() ?? []).filter((base) => !isOurs(base.symbol));
    const heritage = bases.map((base) => `${this.type(base)} & `).join('');
    if (!(symbol.flags & ts.SymbolFlags.Class)) return `type ${head} = ${heritage}${this.structure(type)}`;
    const [constructor] = this.checker.getTypeOfSymbol(symbol).getConstructSignatures();
    return `class ${head}: new ${this.signature(constructor)} = ${heritage}${this.structure(type)}`;
  }

  private typeParameter(type) {
    const [bound, fallback] = [type.getConstraint(), type.getDefault()];
    return `${type.symbol.name}${bound ? ` extends ${this.type(bound)}` : ''}${fallback ? ` = ${this.type(fallback)}` : ''}`;
  }

  private type(type) {
    const { checker } = this;
    const declared = [...this.exported.keys()].find(
      (each) => each.flags & ts.SymbolFlags.TypeAlias && checker.getDeclaredTypeOfSymbol(each) === type,
    );
    const symbol = declared ?? type.aliasSymbol ?? type.symbol;
    if (checker.isArrayType(type)) return `${symbol.name}<${this.type(checker.getTypeArguments(type)[0])}>`;
    const isNamed = symbol && !isOurs(symbol) && !symbol.name.startsWith('__') && symbol.name !== 'Readonly';
    if (isNamed || (this.exported.has(symbol) && !(symbol.flags & ts.SymbolFlags.Function))) {
      const given = type.aliasTypeArguments ?? (type.target ? checker.getTypeArguments(type) : []);
      const shown = given.slice(0, type.target?.typeParameters?.length).map((each) => this.type(each));
      return (this.exported.get(symbol) ?? symbol.name) + (shown.length > 0 ? `<${shown.join(', ')}>` : '');
    }
    if (this.open.includes(type)) return '(recursive)';
    this.open.push(type);
    const text = this.structure(type);
    this.open.pop();
    return text;
  }

  private structure(type) {
    const { checker } = this;
    // `origin` is a union as it was written, before TypeScript multiplied it out.
    const written = type.origin?.types ? type.origin : type;
    if (written.isUnion()) {
      const parts = written.types.map((each) => this.type(each));
      return parts
        .filter((part) => !(part === 'true' && parts.includes('false')))
        .map((part) => (part === 'false' && parts.includes('true') ? 'boolean' : part))
        .sort()
        .join(' | ');
    }
    if (written.isIntersection()) return written.types.map((each) => `(${this.type(each)})`).join(' & ');
    if (checker.isTupleType(type)) {
      const parts = checker.getTypeArguments(type).map((each) => this.type(each));
      return `${type.target.readonly ? 'readonly ' : ''}[${parts.join(', ')}]`;
    }
    if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
    const calls = type.getCallSignatures().map((each) => this.signature(each));
    const members = [
      ...checker
        .getIndexInfosOfType(type)
        .map((each) => `[${this.type(each.keyType)}]: ${this.type(each.type)}`),
      ...type
        .getProperties()
        .filter((each) => isOurs(each) || !each.declarations)
        .toSorted(byName)
        .map((each) => this.member(each)),
    ];
    return calls.length === 1 && members.length === 0
      ? calls[0]
      : `{\n${indent([...calls, ...members].join('\n'))}\n}`;
  }

  private member(symbol, isOptional = symbol.flags & ts.SymbolFlags.Optional) {
    const type = this.type(this.checker.getTypeOfSymbol(symbol));
    const prefix = modifiersOf(symbol) & ts.ModifierFlags.Readonly ? 'readonly ' : '';
    return isOptional
      ? `${prefix}${symbol.name}?: ${type.replace(/ \| undefined$|^undefined \| /, '')}`
      : `${prefix}${symbol.name}: ${type}`;
  }

  private signature(signature) {
    const parameters = signature.parameters.map((each) => {
      const { dotDotDotToken, questionToken } = each.valueDeclaration ?? {};
      return (dotDotDotToken ? '...' : '') + this.member(each, questionToken !== undefined);
    });
    return `(${parameters.join(', ')}) => ${this.type(signature.getReturnType())}`;
  }
}

/** The exports of each entry, from the built declarations. */
export function libraryListing() {
  const { name, bin, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).map(([path, { types }]) => [path.slice(1), join(ROOT, types)]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: ['node'] },
  );
  const checker = program.getTypeChecker();
  const exportsOf = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .toSorted(byName)
      .map((each) => [each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each, each.name]);
  const printer = new TypePrinter(checker, new Map(entries.flatMap(([, file]) => exportsOf(file))));
  return [
    `bin ${Object.keys(bin).join(' ')}`,
    ...entries.flatMap(([path, file]) => [
      `\n# ${name}${path}`,
      ...exportsOf(file).map(([symbol, exportedAs]) => `\n${printer.declaration(symbol, exportedAs)}`),
    ]),
  ];
}
