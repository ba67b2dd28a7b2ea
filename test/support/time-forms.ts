// Made-up times in each vocabulary that LORI reads, as the object of a triple, and the time that each stands for.

export const TIME_PREFIXES = `@prefix wikibase: <http://wikiba.se/ontology#> . @prefix greg: <http://www.w3.org/ns/time/gregorian#> .
@prefix tzont: <http://www.w3.org/2006/timezone#> . @prefix dbr: <http://dbpedia.org/resource/> .
@prefix wd: <http://www.wikidata.org/entity/> . @prefix edtf: <http://id.loc.gov/datatypes/edtf/> .\n`;

export const wikibase = (date, precision, model = 'wd:Q1985727') =>
  `[ wikibase:timeValue "${date}T00:00:00Z"^^xsd:dateTime ; wikibase:timePrecision ${precision} ; wikibase:timeCalendarModel ${model} ]`;
const fields = (text) => `[ time:inDateTime [ ${text} ] ]`;
const MARCH_4 = 'time:year "2022"^^xsd:gYear ; time:month "--03"^^xsd:gMonth ; time:day "---04"^^xsd:gDay';
const zoned = (zone) => fields(`${MARCH_4} ; time:hour 22 ; time:minute 30 ; time:timeZone ${zone}`);
const lasting = (duration, side = 'hasBeginning') =>
  `[ time:${side} [ time:inXSDDate "2021-04-12"^^xsd:date ] ; ${duration} ]`;
const xsd = (text) => `time:hasXSDDuration "${text}"^^xsd:duration`;
const amount = (number, unit) =>
  `time:hasTemporalDuration [ time:numericDuration ${number} ; time:unitType time:unit${unit} ]`;
const position = (system, number) =>
  `[ time:inTimePosition [ time:hasTRS ${system} ; time:numericPosition ${number} ] ]`;

export const READABLE = [
  ['"2009-07"^^<http://purl.org/dc/terms/W3CDTF>', '2009-07'],
  ['"198X"^^edtf:EDTF', '1980/1989'],
  ['"2001-24"^^edtf:EDTF-level1', '2001-12/2002-02'],
  ['"1984?/2004-06"^^<http://id.loc.gov/datatypes/edtf>', '1984/2004-06'],
  [wikibase('1887-06-20', 11), '1887-06-20'],
  [wikibase('1887-06-01', 10), '1887-06'],
  [wikibase('1887-01-01', 9), '1887'],
  [wikibase('1887-01-01', 8), '1880/1889'],
  [wikibase('1900-01-01', 7), '1801/1900'],
  [wikibase('1901-01-01', 7), '1901/2000'],
  [wikibase('2000-01-01', 6), '1001/2000'],
  [wikibase('1887-06-20', 13), '1887-06-20T00:00Z'],
  [wikibase('-0043-01-01', 9), '-0043'],
  [wikibase('-0040-01-01', 8), '-0048/-0039'],
  [wikibase('-0500-01-01', 7), '-0499/-0400'],
  [wikibase('-40000-01-01', 5), '-44998/-34999'],
  [wikibase('1498-07-01', 11, 'wd:Q1985786'), '1498-07-01'],
  [fields('time:year 2018 ; time:monthOfYear greg:October ; time:day "---06"^^xsd:gDay'), '2018-10-06'],
  [fields(`${MARCH_4} ; time:unitType time:unitMonth`), '2022-03'],
  [fields('time:year 2020 ; time:dayOfYear 61'), '2020-03-01'],
  [fields('time:year 2020 ; time:week 1 ; time:unitType time:unitWeek'), '2019-12-30/2020-01-05'],
  [fields('time:year 2020 ; time:week 53 ; time:dayOfWeek time:Friday'), '2021-01-01'],
  [fields(`${MARCH_4} ; time:hour 0 ; time:minute 5 ; time:second 7.25`), '2022-03-04T00:05:07.25'],
  [fields(`${MARCH_4} ; time:timeZone :unknown`), '2022-03-04'],
  [zoned('[ tzont:GMToffset "-PT5H"^^xsd:duration ]'), '2022-03-04T22:30-05:00'],
  [zoned('[ tzont:GMToffset "PT5H30M"^^xsd:duration ]'), '2022-03-04T22:30+05:30'],
  [zoned('<http://www.w3.org/2006/timezone-us#PST>'), '2022-03-04T22:30-08:00'],
  [zoned('<http://example.org/zone/Australia/Sydney>'), '2022-03-04T22:30+11:00'],
  [zoned('"UTC"'), '2022-03-04T22:30Z'],
  [position('dbr:Unix_time', 1600000000), '2020-09-13T12:26:40Z'],
  [`[ time:inDateTime [ time:hasTRS dbr:Hebrew_calendar ; time:year 5782 ], [ ${MARCH_4} ] ]`, '2022-03-04'],
  [lasting(amount(3, 'Day')), '2021-04-12/2021-04-14'],
  [lasting(amount(1.5, 'Day')), '2021-04-12/2021-04-13T11'],
  [lasting(amount(1, 'Century')), '2021-04-12/2121-04-11'],
  [lasting(amount(0, 'Day')), '2021-04-12'],
  [lasting(amount(1, 'Week'), 'hasEnd'), '2021-04-06/2021-04-12'],
  [lasting('time:hasDurationDescription [ time:months 1 ; time:days 2 ]'), '2021-04-12/2021-05-13'],
  [lasting('time:hasDuration "P2D"^^xsd:duration'), '2021-04-12/2021-04-13'],
  [lasting(xsd('P1Y1M')), '2021-04-12/2022-05-11'],
  [lasting(xsd('PT1.5S')), '2021-04-12/2021-04-12T00:00:01'],
  [lasting(xsd('PT0S')), '2021-04-12'],
];

/** Each with words of its warning's hint. */
export const UNREADABLE = [
  ['"[1667,1668]"^^edtf:EDTF', 'Write them'],
  [wikibase('-4500000000-01-01', 1), 'six digits'],
  [wikibase('1887-01-01', 9, ':lunar'), 'Julian'],
  [fields('time:hasTRS dbr:Before_Present ; time:year 1200'), 'hasTRS'],
  ['[ time:hasTRS dbr:Julian_calendar ; time:inDateTime [ time:year 1500 ] ]', 'hasTRS'],
  [position(':MillionsOfYearsAgo', 1887), 'hasTRS'],
  ['[ time:inTimePosition [ time:hasTRS :Eras ; time:nominalPosition "1887" ] ]', 'hasTRS'],
  [zoned(':unknown'), 'GMToffset'],
  [fields('time:year 2018 ; time:day 6'), 'each field'],
  [fields('time:year 2018 ; time:monthOfYear :Thermidor'), 'each field'],
  [fields('time:year 2021 ; time:week 53'), 'each field'],
  [lasting(xsd('-P1D')), 'duration'],
  [lasting(amount(0.5, 'Month')), 'duration'],
  [lasting('time:hasTemporalDuration :aWhile'), 'duration'],
];
