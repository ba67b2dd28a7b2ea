import type { VNode } from 'preact';
import type { ResultHeader } from '../../results/result.js';
import { hasStatus, Refusal, request, resultPath } from '../api.js';
import { Field, type Fields } from '../ui/forms.js';

const NAME_RULE = 'Letters, digits, _ and -, with no spaces, as in Geese_1998.';

/** The part of a dialog that names a result. */
export const StoreFields = ({ isOptional = false }: { isOptional?: boolean }): VNode => (
  <>
    <div class="field">
      <Field label={isOptional ? 'Save as (leave empty to only look)' : 'Name'}>
        <input
          name="name"
          required={!isOptional}
          maxLength={60}
          pattern="[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_\-]*"
          title={NAME_RULE}
          aria-describedby="name-rule"
          autocomplete="off"
        />
      </Field>
      <p id="name-rule" class="rule quiet">
        {NAME_RULE}
      </p>
    </div>
    <label class="tick">
      <input type="checkbox" name="replace" /> Replace a result of that name
    </label>
  </>
);

export function store(
  { name, replace }: Fields,
  json: { script: string; now?: string; cut?: number; index?: number },
): Promise<ResultHeader> {
  const headers = replace ? undefined : { 'If-None-Match': '*' };
  return request<ResultHeader>(resultPath(name!), { method: 'PUT', json, headers }).catch(
    (error: unknown) => {
      if (!(error instanceof Refusal && hasStatus(error, 412))) throw error;
      throw new Refusal([{ ...error.diagnostics[0]!, hint: 'Choose another name, or tick “Replace”.' }], 412);
    },
  );
}
