import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parse } from 'yaml';

export const shippedSchema = (name) =>
  JSON.parse(readFileSync(new URL(`../../schemas/${name}`, import.meta.url), 'utf8'));

const ajv = new Ajv({ allowUnionTypes: true });
for (const name of ['lori.json', 'mapping.json', 'membership.json']) ajv.addSchema(shippedSchema(name), name);

/** What the schema for a project's file finds wrong with this text. */
export function misfits(file, text) {
  const name = /mappings.[^/\\]*$/.test(file)
    ? 'mapping'
    : /membership.[^/\\]*$/.test(file)
      ? 'membership'
      : 'lori';
  return ajv.validate(`${name}.json`, parse(text, { merge: true })) ? [] : ajv.errors;
}
