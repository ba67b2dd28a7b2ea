import { Parser } from 'n3';
import { expect, test } from 'vitest';
import {
  blankNode,
  Dictionary,
  fromRdfJs,
  iri,
  literal,
  statementsOf,
  taggedLiteral,
  termById,
  termKey,
  triplesOf,
  writeRdf,
} from '../../../src/core/index.js';

const VALUES = [
  literal(''),
  literal('plain'),
  literal('a "quote", a \\ and\na \u007f'),
  literal('é😀'.repeat(400)),
  literal('7', 'http://www.w3.org/2001/XMLSchema#integer'),
  taggedLiteral('chat', 'fr'),
  blankNode('b-1'),
  blankNode('bé'),
  undefined,
];
const ROWS = 6000;
const terms = new Dictionary();
const BY_ID = VALUES.map((term) => term && termById(terms, terms.add(term)));

const columnOf = (name, objectsOf, layout = {}) => ({
  ...layout,
  propertyOf: (code) =>
    objectsOf(code)[0] === undefined
      ? undefined
      : { predicate: iri(`urn:p:${name}`), objects: objectsOf(code) },
});
const encoding = (length) => ({
  codes: Int32Array.from({ length }, (_, at) => at % VALUES.length),
  size: VALUES.length,
});
const numbered = (namespace, count) => ({ type: 'numbered', namespace, count });

const STATEMENTS = [
  ...statementsOf(
    Array.from({ length: 2500 }, (_, n) => ({
      subject: iri(`urn:s:${n >> 1}`),
      predicate: iri('urn:p:n'),
      object: literal(`${n}`),
    })),
  ),
  {
    length: ROWS,
    subjectOf: (row) => numbered('urn:row1#', row),
    columns: [
      columnOf('counts', (row) => [row * 1000, numbered('urn:1:other:', row)]),
      columnOf('own', (row) => [VALUES[row % VALUES.length]]),
      columnOf('byId', (row) => [BY_ID[row % VALUES.length]]),
      columnOf('label', (row) => [termById(terms, terms.addLabel(row % 2 ? 'plain' : '"é"'))]),
      columnOf('shared', (code) => [BY_ID[code]], { encoding: encoding(ROWS) }),
      columnOf('pairs', (code) => [BY_ID[code], code], { encoding: encoding(ROWS) }),
      columnOf('lists', (code) => [VALUES[code]], {
        encoding: encoding(ROWS),
        offsets: Int32Array.from({ length: ROWS + 1 }, (_, row) => row & ~1),
      }),
    ],
  },
];

test.each(['TriG', 'Turtle', 'N-Quads', 'N-Triples'])(
  '%s in several pieces reads back as its triples',
  (format) => {
    const graphs = [{ name: iri('urn:g'), statements: STATEMENTS }];
    const pieces = [...writeRdf(graphs, format, new Map([['row', 'urn:row1#']]))].map(String);
    const keyOf = ({ subject, predicate, object }, termOf = (term) => term) =>
      [subject, predicate, object].map((term) => termKey(termOf(term))).join(' ');
    const quads = new Parser({ format, blankNodePrefix: '' }).parse(pieces.join(''));
    expect(pieces.length).toBeGreaterThan(2);
    expect(quads.map((quad) => keyOf(quad, fromRdfJs))).toEqual(
      [...triplesOf(STATEMENTS)].map((triple) => keyOf(triple)),
    );
  },
);
