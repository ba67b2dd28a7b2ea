import * as z from 'zod';
import {
  Calendar,
  DEFAULT_LIMITS,
  fail,
  HEMISPHERES,
  isAbsoluteIri,
  LOGICS,
  nearest,
  type Diagnostics,
  type Limits,
  type Logic,
  type Place,
  type Source,
} from '../../core/index.js';
import { encodingNamed, type ReadSettings, type SourceEntry } from '../../data/index.js';
import type { EndpointSettings } from '../../engine/endpoint/protocol/settings.js';
import { byName, keys, YamlFile } from '../../language/index.js';
import type { Profile } from '../../language/rules/profiles.js';
import { ENDPOINT, readEndpoint } from './endpoint-settings.js';

/** An entry of `contexts`. */
export interface ContextEntry {
  readonly address: string;
  /** The path of its file. */
  readonly text: string;
  readonly at: Place;
}

export interface Settings extends ReadSettings {
  /** The file as it is written, and those in `tables/`. */
  readonly text: string;
  readonly calendar: Calendar;
  readonly logic: Logic;
  readonly reasoning: Profile;
  readonly language: string;
  /** Label properties, as they were written: IRIs or prefixed names. */
  readonly labels: readonly string[];
  readonly sources: readonly SourceEntry[];
  readonly contexts: readonly ContextEntry[];
  readonly endpoint: EndpointSettings | undefined;
  readonly userAgent: string | undefined;
  readonly isCautious: boolean;
  readonly tablePlaces: ReadonlyMap<string, Place>;
}

const count = z.int().positive().optional();
const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const text = z.string().optional();
const column = keys({
  iri: z
    .string()
    .refine(
      (template) => template === '{}' || (isAbsoluteIri(template) && template.includes('{}')),
      'Give an IRI with {} where the cell goes.',
    )
    .optional(),
  text: z.boolean().optional(),
  dates: z.enum([...DATE_ORDERS, 'serial']).optional(),
  date: text,
  hour: text,
  time: text,
}).refine(
  ({ date, hour, time }) => (date === undefined ? (hour ?? time) === undefined : !hour || !time),
  'Give date, and with it hour or time.',
);
export const tableSchema = keys({
  dates: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  separator: z.string().min(1).optional(),
  header: count,
  encoding: z
    .string()
    .refine(encodingNamed, 'Give an encoding such as windows-1251, gbk, shift_jis or euc-kr.')
    .optional(),
  allRows: z.boolean().optional(),
  sheet: text,
  key: z.union([z.string().transform((name) => [name]), z.array(z.string()).min(1)]).optional(),
  missing: z.array(z.union([z.string(), z.number().transform(String)])).optional(),
  columns: byName(column),
});

const FIELDS = {
  timezone: z.string().optional(),
  hemisphere: z.enum(HEMISPHERES).optional(),
  logic: z.enum(LOGICS).optional(),
  reasoning: z.enum(['none', 'rdfs', 'rdfs-full', 'owl-p']).optional(),
  language: z
    .string()
    .regex(/^[a-z]+(?:-[a-z0-9]+)*$/i, 'Give a language tag such as en or pt-BR.')
    .optional(),
  labels: z.array(z.string().refine(isAbsoluteIri, 'Give the IRI of a property.')).optional(),
  lenient: z.boolean().optional(),
  sources: z.array(z.union([z.string(), z.array(z.string())])).nullish(),
  contexts: byName(z.string()),
  revocations: z.enum(['cautious', 'brave']).optional(),
  tables: byName(tableSchema),
  endpoint: ENDPOINT.optional(),
  userAgent: z
    .string()
    .regex(/^[ -~]+$/, 'Give one line of ASCII, such as "HerdWatch/1.0 (you@example.org)".')
    .optional(),
  limits: keys({
    ...(Object.fromEntries(
      Object.keys(DEFAULT_LIMITS).map((name) => [
        name,
        /seconds$/i.test(name) ? z.number().positive().optional() : count,
      ]),
    ) as Record<keyof Limits, typeof count>),
    nesting: z.int().positive().max(500).optional(),
    conditions: z.int().positive().max(2000).optional(),
  }).nullish(),
};

export const settingsSchema = keys(FIELDS);

/** Reads `lori.yaml`, which may be missing. A setting that is reported as wrong keeps its default. */
export function readSettings(source: Source | undefined, errors: Diagnostics): Settings {
  const file = source && YamlFile.read(source, settingsSchema, errors);
  const endpoint = file && readEndpoint(file, errors);
  const userAgent = file?.get(['userAgent'], FIELDS.userAgent);
  const sources = (file?.get(['sources'], FIELDS.sources) ?? []).flatMap((entry, index) =>
    [entry].flat().map((path, position) => ({
      text: path,
      level: index + 1,
      at: file!.placeOf(['sources', index, position]),
    })),
  );
  return {
    text: source?.text ?? '',
    calendar: (file && errors.attempt(() => readCalendar(file))) ?? new Calendar(),
    logic: file?.get(['logic'], FIELDS.logic) ?? 'godel',
    reasoning: file?.get(['reasoning'], FIELDS.reasoning) ?? 'rdfs',
    language: file?.get(['language'], FIELDS.language) ?? 'en',
    labels: file?.get(['labels'], FIELDS.labels) ?? [],
    isLenient: file?.get(['lenient'], FIELDS.lenient) ?? false,
    sources: endpoint ? [] : sources,
    contexts: Object.entries(file?.get(['contexts'], FIELDS.contexts) ?? {}).map(([address, path]) => ({
      address,
      text: path,
      at: file!.placeOf(['contexts', address]),
    })),
    endpoint: endpoint && { ...endpoint, userAgent },
    userAgent,
    isCautious: file?.get(['revocations'], FIELDS.revocations) !== 'brave',
    tables: file?.get(['tables'], FIELDS.tables) ?? {},
    tablePlaces: new Map(file?.entries(['tables'], z.unknown()).map(({ name, at }) => [name, at])),
    limits: { ...DEFAULT_LIMITS, ...file?.get(['limits'], FIELDS.limits) },
  };
}

function readCalendar(file: YamlFile): Calendar {
  const timezone = file.get(['timezone'], FIELDS.timezone);
  const hemisphere = file.get(['hemisphere'], FIELDS.hemisphere);
  try {
    return new Calendar(timezone, hemisphere);
  } catch {
    const [near] = nearest(timezone!, Intl.supportedValuesOf('timeZone'));
    const hint = near ? `Did you mean ${near}?` : 'Give an IANA name such as America/Edmonton.';
    return fail('unknown-timezone', `There is no time zone "${timezone}".`, file.placeOf(['timezone']), hint);
  }
}
