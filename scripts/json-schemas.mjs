// Makes JSON Schemas of the zod schemas that validate the three kinds of YAML file.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { MAPPING, MEMBERSHIP, SETTINGS } from './schema-descriptions.mjs';

/** From the sources, so that no build is needed and none can be stale. */
async function loadSources() {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { toJSONSchema } from 'zod';
        export * from './language/mapping/schemas.ts';
        export { settingsSchema } from './project/files/settings.ts';
        export { DEFAULT_LIMITS } from './core/budget.ts';`,
      resolveDir: fileURLToPath(new URL('../src', import.meta.url)),
    },
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(new URL('../src/core/', import.meta.url).href) },
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

/** Mends what zod leaves out, and adds what LORI checks only after zod. */
function refine({ zodSchema: { def }, jsonSchema: schema }) {
  if (def.type === 'pipe' && def.out.options) schema.enum = def.out.options;
  const keys = Object.keys(schema.properties ?? {});
  if (keys.includes('optional')) Object.assign(schema, { minProperties: 1, maxProperties: 1 });
  if (keys.includes('triangle'))
    schema.oneOf = keys.filter((key) => key !== 'relative').map((key) => ({ required: [key] }));
}

function describe(schema, path, descriptions) {
  for (const [key, property] of Object.entries(schema.properties ?? {})) {
    const own = [...path, key];
    const description = own.map((_, index) => descriptions[own.slice(index).join('.')]).find(Boolean);
    if (!description) throw new Error(`Describe ${own.join('.')} in scripts/schema-descriptions.mjs.`);
    schema.properties[key] = { description, ...property };
    describe(property, own, descriptions);
  }
  if (schema.additionalProperties) describe(schema.additionalProperties, [...path, '*'], descriptions);
  for (const part of [schema.items ?? [], schema.anyOf ?? [], Object.values(schema.definitions ?? {})].flat())
    describe(part, path, descriptions);
}

/** By file name. */
export async function jsonSchemas() {
  const { toJSONSchema, settingsSchema, mappingSchema, membershipSchema, DEFAULT_LIMITS } =
    await loadSources();
  const convert = (title, zodSchema, descriptions) => {
    const { $schema, ...schema } = JSON.parse(
      JSON.stringify(toJSONSchema(zodSchema, { target: 'draft-7', io: 'input', override: refine })),
    );
    describe(schema, [], descriptions);
    // A file may be empty.
    return { $schema, title, ...schema, type: ['object', 'null'] };
  };
  const settings = convert('LORI settings: lori.yaml', settingsSchema, SETTINGS);
  for (const [name, limit] of Object.entries(settings.properties.limits.anyOf[0].properties))
    limit.default = DEFAULT_LIMITS[name];
  return {
    'lori.json': settings,
    'mapping.json': convert('LORI mappings: mappings/*.yaml', mappingSchema, MAPPING),
    'membership.json': convert('LORI membership: membership/*.yaml', membershipSchema, MEMBERSHIP),
  };
}
