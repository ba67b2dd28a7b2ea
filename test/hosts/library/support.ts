import { Parser } from 'n3';
import { createProject } from '../../../src/index.js';
import { EX, PREFIXES } from '../../support/projects.js';

export const quadsOf = (trig) => new Parser({ format: 'TriG', blankNodePrefix: '' }).parse(PREFIXES + trig);

export const DATA = `
:ann a :Pilot ; :trip _:first . :Pilot rdfs:subClassOf :Person .
_:first :to :tokyo ; :on "2015-01-10"^^xsd:date ; :km 9000 .
:elsewhere { :bob :trip [ :to :oslo ; :on "2015-02-01"^^xsd:date ; :km 301 ] }`;

export const MAPPINGS = `prefixes:
  '': ${EX}
predicates:
  WENT:
    params: [place]
    where:
      - ?who :trip ?trip
      - ?trip :to ?place
      - ?trip :on ?date
      - ?trip :km ?km
    subject: ?who
    object: ?place
    event: ?trip
    time: ?date
    phrases:
      - who went to {place}
`;

export const travel = (parts = {}) => createProject({ quads: quadsOf(DATA), mappings: MAPPINGS, ...parts });

export const all = (stream) => stream.toArray();
