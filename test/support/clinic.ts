/** Made-up visits, some of which lack a value or have several. 1 January 2024 is a Monday. */
export const CLINIC = {
  data: `
    :v1 :patient :ann ; :ward :north ; :on "2024-01-08" ; :cost 100 ; :temp 39, 36 ; :outcome "H" ; :symptom :cough, :rash ; :wait 90 .
    :v2 :patient :ann ; :ward :north ; :on "2024-01-12" ; :cost 0.1 ; :temp 38 ; :outcome "K" ; :symptom :cough ; :wait 30 .
    :v3 :patient :bob ; :ward :south ; :on "2024-03-17" ; :cost 0.2 ; :temp 37 ; :outcome "D" .
    :v4 :patient :bob ; :ward :north ; :on "2024-03-18T23:30:00" ; :cost [ rdf:value 100.0 ] ; :outcome "other" .
    :v5 :patient :cy ; :ward :south ; :cost "n/a" .
    :ann rdfs:label "Ann" . :west a :Ward .`,
  predicates: {
    VISIT: {
      params: ['ward'],
      where: [
        '?visit :patient ?patient',
        '?visit :ward ?ward',
        ...['on', 'cost', 'temp', 'outcome', 'symptom', 'wait'].map((name) => ({
          optional: [`?visit :${name} ?${name}`],
        })),
      ],
      subject: '?patient',
      object: '?ward',
      event: '?visit',
      time: '?on',
      measures: { temp: { value: '?temp', variable: 'heat' } },
      fields: {
        cost: { value: '?cost', unit: 'EUR' },
        outcome: { value: '?outcome', labels: { H: 'home', D: 'home', K: 'admitted' } },
        symptom: '?symptom',
        wait: { value: '?wait', unit: 'min' },
      },
      words: { event: ['visit'] },
    },
  },
  membership: { variables: { heat: { unit: '°C', terms: { feverish: { rising: [37, 39] } } } } },
};

/** The last result's rows as "subject / object | value, value", in the order of its columns. */
export const valueLines = ({ results }) =>
  results.at(-1).rows.map(({ subject, objects, values }) => {
    const cells = results.at(-1).columns.map(({ name }) =>
      [values[name]]
        .flat()
        .map((each) => String(each?.label ?? each))
        .join('+'),
    );
    return [[subject, ...objects].map(({ label }) => label).join(' / '), cells.join(', ')]
      .filter(Boolean)
      .join(' | ');
  });
