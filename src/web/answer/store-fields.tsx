import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ResultHeader } from '../../results/result.js';
import { hasStatus, Refusal, request, resultPath } from '../api.js';
import { Field, type Fields } from '../ui/forms.js';
import { nameFrom } from '../wording.js';

/** The part of a dialog that names a result. */
export function StoreFields({
  suggestion = '',
  isOptional,
}: {
  suggestion?: string;
  isOptional?: boolean;
}): VNode {
  const [typed, setTyped] = useState(suggestion);
  return (
    <>
      <div class="field">
        <Field label={isOptional ? 'Save as (leave empty to only look)' : 'Name'}>
          <input
            name="name"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
            onFocus={({ currentTarget }) => currentTarget.select()}
            required={!isOptional}
            pattern=".*[\p{L}\p{N}].*"
            title="A name needs a letter or a digit."
            aria-describedby="name-rule"
            autocomplete="off"
          />
        </Field>
        <p id="name-rule" class="rule quiet">
          {nameFrom(typed) && `It will be saved as ${nameFrom(typed)}.`}
        </p>
      </div>
      <label class="tick">
        <input type="checkbox" name="replace" /> Replace a result of that name
      </label>
    </>
  );
}

export function store(
  { name, replace }: Fields,
  json: { script: string; now?: string; cut?: number; index?: number },
): Promise<ResultHeader> {
  const headers = replace ? undefined : { 'If-None-Match': '*' };
  return request<ResultHeader>(resultPath(nameFrom(name!)), { method: 'PUT', json, headers }).catch(
    (error: unknown) => {
      if (!(error instanceof Refusal && hasStatus(error, 412))) throw error;
      throw new Refusal([{ ...error.diagnostics[0]!, hint: 'Choose another name, or tick “Replace”.' }], 412);
    },
  );
}
