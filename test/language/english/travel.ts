import { Project } from '../../../src/project/project.js';
import { filesOf, folderWith } from '../../support/projects.js';

export const NOW = { now: '2015-06-10T12:00:00Z' };

const event = (kind, who, what, date, rest = '') =>
  `:${who} :${kind} [ :${kind}Of ${what} ; :date "${date}" ${rest} ] .\n`;

const DATA = [
  event('trip', 'p1', ':Tokyo', '2015-01-10', '; :bags 8 ; :heat -15'),
  event('trip', 'p1', ':Tokyo', '2015-01-20', '; :bags 1 ; :heat 0'),
  event('trip', 'p2', ':Tokyo', '2015-01-15', '; :bags 5 ; :heat -30'),
  event('trip', 'p2', ':Paris', '2015-03-02'),
  event('trip', 'p3', '"Trinidad and Tobago"', '2014-08-05'),
  event('trip', 'p3', '"The Hague"', '2015-05-05'),
  event('trip', 'p4', `"St. John's"`, '2015-05-06'),
  event('trip', 'p4', '"Cape May"', '2014-02-01'),
  event('trip', 'p5', '"Cape"', '2015-05-07'),
  event('trip', 'p5', '"Washington, D.C."', '2015-05-08'),
  event('illness', 'p1', ':flu', '2015-01-27'),
  event('illness', 'p3', ':flu', '2015-02-01'),
  event('illness', 'p2', ':measles', '2015-01-01'),
  event('illness', 'p4', '"hepatitis A"', '2015-01-02'),
  event('illness', 'p5', '"hepatitis"', '2015-01-03'),
  ':p1 :knows :p2 .',
].join('');

const dated = (kind, parameter) => [
  `?subject :${kind} ?event`,
  `?event :${kind}Of ?${parameter}`,
  '?event :date ?time',
];

export const PREDICATES = {
  WENT: {
    params: ['place'],
    where: [...dated('trip', 'place'), { optional: ['?event :bags ?bags', '?event :heat ?heat'] }],
    object: '?place',
    measures: {
      luggage: { value: '?bags', variable: 'bagCount' },
      heat: { value: '?heat', variable: 'temperature' },
    },
    phrases: ['who (travel(l|)ed|went) [abroad] to {place}'],
  },
  HAD: {
    params: ['disease'],
    where: dated('illness', 'disease'),
    object: '?disease',
    phrases: ['who had {disease}'],
  },
  TRIPS: {
    params: ['subject'],
    where: dated('trip', 'object'),
    phrases: ["show me {subject}'s trips", 'where did {subject} go'],
  },
  ILL_AFTER: {
    params: { n: 'number', unit: 'unit', until: { type: 'time', default: 'NOW' } },
    where: [
      '?subject WENT(?object) @ ?trip',
      '?subject HAD() @ ?time',
      'approx_at_instant_after(?time, ?n, ?unit, ?trip)',
      'until(?time, ?until)',
    ],
    phrases: ['who fell ill {n} {unit} from a trip [as of {until}]'],
  },
  WHO_KNOWS: { params: ['friend'], where: ['?subject :knows ?friend'], object: '?friend' },
};

export const travel = ({ data = '', predicates = {} } = {}) =>
  Project.open(
    folderWith(
      filesOf({
        data: DATA + data,
        predicates: { ...PREDICATES, ...predicates },
        operators: { Often: { quantifier: 'most', phrases: ['most (often|frequently)'] } },
        membership: {
          variables: {
            bagCount: { terms: { big: { rising: [2, 8] }, small: { falling: [2, 8] } } },
            temperature: {
              terms: {
                low: { falling: [0, 10] },
                veryLow: { falling: [-20, -10] },
                high: { rising: [0, 10] },
              },
            },
          },
        },
      }),
    ),
  );
