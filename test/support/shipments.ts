// Made-up shipments and reports, as plain objects and as a project.

let state = 7;
const next = (count) => (state = (state * 48_271) % 2_147_483_647) % count;
const oneOf = (...items) => items[next(items.length)];
const HOUR = 3_600_000;
const START = Date.UTC(2011, 11, 1);

export const SHIPMENTS = Array.from({ length: 160 }, (_, index) => {
  const left = START + (index * 109 + next(100)) * HOUR;
  const county =
    index % 40 === 0 ? 'Starland' : oneOf('Vulcan', 'Taber', 'Red Deer', 'Leduc', 'Newell', 'Vulcan');
  return {
    county,
    auction:
      county === 'Starland' ? 'Olds' : oneOf('Olds', 'Brooks', 'Lethbridge', 'Fort Macleod Mart', 'Olds'),
    species: oneOf('cattle', 'sheep', 'goats'),
    head: 10 + next(220),
    cost: oneOf(undefined, 0, 300 + next(1700), 300 + next(1700), 300 + next(1700)),
    left,
    hours: 1 + next(9),
  };
});

export const REPORTS = Array.from({ length: 36 }, (_, index) => ({
  county: oneOf('Vulcan', 'Taber', 'Red Deer', 'Leduc'),
  disease: oneOf('trauma', 'scours', 'trauma', 'pneumonia'),
  left: START + (index * 20 + next(19)) * 24 * HOUR,
}));

export const iso = (time, length) => new Date(time).toISOString().slice(0, length);

const shipment = ({ county, auction, species, head, cost, left, hours }, index) =>
  `:s${index} :from "${county}" ; :to "${auction}" ; :species "${species}" ; :head ${head} ; ${cost === undefined ? '' : `:cost ${cost} ;`}
    :left "${iso(left, 19)}"^^xsd:dateTime ; :arrived "${iso(left + hours * HOUR, 19)}"^^xsd:dateTime .`;

const report = ({ county, disease, left }, index) =>
  `:r${index} :in "${county}" ; :disease "${disease}" ; :date "${iso(left, 10)}"^^xsd:date .`;

export const PARTS = {
  data: [...SHIPMENTS.map(shipment), ...REPORTS.map(report)].join('\n'),
  predicates: {
    SHIPMENT: {
      description: 'Counties that sent animals to an auction',
      params: ['auction'],
      where: [
        ...Object.entries({ from: 'county', to: 'auction' }).map(
          ([property, name]) => `?event :${property} ?${name}`,
        ),
        ...['species', 'head', 'left', 'arrived'].map((name) => `?event :${name} ?${name}`),
        { optional: ['?event :cost ?cost'] },
      ],
      subject: '?county',
      object: '?auction',
      time: ['?left', '?arrived'],
      fields: { species: '?species', head: '?head', cost: '?cost' },
      words: { head: ['animals'], sent: ['shipped'] },
      phrases: ['which counties sent [animals] to {auction}'],
    },
    REPORT: {
      params: ['disease'],
      where: ['?event :in ?county', '?event :disease ?disease', '?event :date ?time'],
      subject: '?county',
      object: '?disease',
      phrases: ['which counties reported {disease}'],
    },
  },
};
