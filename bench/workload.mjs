// Made-up livestock data in the shape of the thesis's. The same size always gives the same data.
import { closeSync, existsSync, mkdirSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const VPS = 'http://example.org/vps#';
export const LABEL = 'http://www.w3.org/2000/01/rdf-schema#label';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const EVENTS = 250_000;
const EVENTS_PER_DAY = EVENTS / 730;
const PLACES = { County: 300, Auction: 40, Disease: 50 };

export const dateOf = (day) => new Date(Date.UTC(2011, 0, 1 + day)).toISOString().slice(0, 10);

export function seededRandom(state) {
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** More events cover more days, so that a window holds as many as before. */
export function* events(count = EVENTS) {
  const random = seededRandom(1);
  const skewed = (kind) => `${kind} ${Math.floor(Math.min(random(), random()) * PLACES[kind])}`;
  for (let id = 0; id < count; id++) {
    const share = random();
    const kind = share < 0.06 ? 'report' : share < 0.53 ? 'manifest' : 'permit';
    const day = Math.floor((random() * count) / EVENTS_PER_DAY);
    yield {
      id,
      kind,
      county: skewed('County'),
      object: skewed(kind === 'report' ? 'Disease' : 'Auction'),
      day,
      head: 1 + Math.floor(random() * 200),
    };
  }
}

const iriOf = (label) => `<${VPS}${label.replace(' ', '').toLowerCase()}>`;

export function* triples(count) {
  for (const [kind, size] of Object.entries(PLACES)) {
    for (let index = 0; index < size; index++)
      yield `${iriOf(`${kind} ${index}`)} <${LABEL}> "${kind} ${index}" .`;
  }
  for (const { id, kind, county, object, day, head } of events(count)) {
    const event = `<${VPS}e${id}>`;
    yield `${iriOf(county)} <${VPS}${kind}> ${event} .`;
    yield `${event} <${VPS}${{ report: 'disease', manifest: 'to', permit: 'from' }[kind]}> ${iriOf(object)} .`;
    yield `${event} <${VPS}date> "${dateOf(day)}"^^<${XSD}date> .`;
    yield `${event} <${VPS}head> "${head}"^^<${XSD}integer> .`;
  }
}

const predicate = (kind, property) => ({
  params: ['object'],
  where: [`?subject vps:${kind} ?event`, `?event vps:${property} ?object`, '?event vps:date ?time'],
});

export const MAPPING = {
  prefixes: { vps: VPS },
  predicates: {
    REPORTED: { ...predicate('report', 'disease'), phrases: ['who reported {object}'] },
    SENT: predicate('manifest', 'to'),
    RECEIVED: predicate('permit', 'from'),
    CHAIN: {
      params: ['auction'],
      where: [
        '?subject vps:permit ?event',
        '?event vps:from ?auction',
        '?event vps:date ?time',
        '?sender vps:manifest ?manifest',
        '?manifest vps:to ?auction',
        '?manifest vps:date ?sent',
        'approx_at_instant_before(?sent, 4, days, ?time)',
      ],
      object: ['?sender', '?manifest'],
    },
  },
};

/** Writes a project, unless it is there already. A file is text, an object, or lines to stream. */
export function project(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    if (existsSync(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'string') writeFileSync(path, content);
    else if (content[Symbol.iterator]) writeLines(path, content);
    else writeFileSync(path, JSON.stringify(content));
  }
  return folder;
}

function writeLines(path, lines) {
  const file = openSync(path, 'w');
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < 2 ** 20) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}

export const livestock = (folder, count = EVENTS) =>
  project(folder, { 'data/livestock.nt': triples(count), 'mappings/livestock.yaml': MAPPING });
