import * as z from 'zod';
import { LOGICS, type Logic } from '../fuzzy/degree.js';
import { diagnostic, fail, type Diagnostics, type Source } from '../language/diagnostic.js';
import { nearest } from '../language/wording.js';
import { keys } from '../mapping/schemas.js';
import { YamlFile } from '../mapping/yaml-file.js';
import { DEFAULT_LIMITS, type Limits } from '../query/budget.js';
import { isAbsoluteIri } from '../rdf/term.js';
import type { Profile } from '../rules/profiles.js';
import { Calendar } from '../time/calendar.js';

export interface Settings {
  /** The file as it is written. */
  readonly text: string;
  readonly calendar: Calendar;
  readonly logic: Logic;
  readonly reasoning: Profile;
  readonly language: string;
  /** Label properties, as they were written: IRIs or prefixed names. */
  readonly labels: readonly string[];
  readonly limits: Limits;
}

const count = z.int().positive().optional();
const FIELDS = {
  timezone: z.string().optional(),
  logic: z.enum(LOGICS).optional(),
  reasoning: z.enum(['none', 'rdfs', 'rdfs-full', 'owl-p']).optional(),
  language: z
    .string()
    .regex(/^[a-z]+(?:-[a-z0-9]+)*$/i, 'Give a language tag such as en or pt-BR.')
    .optional(),
  labels: z.array(z.string().refine(isAbsoluteIri, 'Give the IRI of a property.')).optional(),
  limits: keys({
    scriptBytes: count,
    nesting: z.int().positive().max(500).optional(),
    conditions: z.int().positive().max(2000).optional(),
    seconds: z.number().positive().optional(),
    rows: count,
    inferredTriples: count,
    inventedTerms: count,
    reasoningSeconds: z.number().positive().optional(),
  }).nullish(),
};

/** Keys that a project may come with, and that would change its answers if they were passed over. */
const UNSUPPORTED = ['sources', 'tables', 'revocations', 'lenient', 'endpoint'];

const schema = keys({
  ...FIELDS,
  ...Object.fromEntries(UNSUPPORTED.map((key) => [key, z.unknown().optional()])),
});

/** Reads `lori.yaml`, which may be missing. A setting that is reported as wrong keeps its default. */
export function readSettings(source: Source | undefined, errors: Diagnostics): Settings {
  const file = source && YamlFile.read(source, schema, errors);
  for (const { name, at } of file?.entries([], z.unknown()) ?? []) {
    if (UNSUPPORTED.includes(name))
      errors.add(diagnostic('unsupported', `This version of LORI has no "${name}".`, at, 'Remove the key.'));
  }
  return {
    text: source?.text ?? '',
    calendar: (file && errors.attempt(() => readCalendar(file))) ?? new Calendar(),
    logic: file?.get(['logic'], FIELDS.logic) ?? 'godel',
    reasoning: file?.get(['reasoning'], FIELDS.reasoning) ?? 'rdfs',
    language: file?.get(['language'], FIELDS.language) ?? 'en',
    labels: file?.get(['labels'], FIELDS.labels) ?? [],
    limits: { ...DEFAULT_LIMITS, ...file?.get(['limits'], FIELDS.limits) },
  };
}

function readCalendar(file: YamlFile): Calendar {
  const timezone = file.get(['timezone'], FIELDS.timezone);
  try {
    return new Calendar(timezone);
  } catch {
    const [near] = nearest(timezone!, Intl.supportedValuesOf('timeZone'));
    const hint = near ? `Did you mean ${near}?` : 'Give an IANA name such as America/Edmonton.';
    return fail('unknown-timezone', `There is no time zone "${timezone}".`, file.placeOf(['timezone']), hint);
  }
}
