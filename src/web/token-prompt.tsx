import type { VNode } from 'preact';
import type { Health } from '../hosts/server/app.js';
import { Refusal, request, setToken } from './api.js';
import { Field, fieldsOf, useFocus } from './ui/forms.js';
import { Failure } from './ui/notices.js';
import { useAction } from './use-load.js';

async function signIn(token: string): Promise<void> {
  const fitsHeader = /^[ -~]+$/.test(token);
  const headers = { Authorization: `Bearer ${token}` };
  if (!fitsHeader || (await request<Health>('health', { headers })).access === 'none')
    throw new Refusal([{ code: 'unauthorized', message: 'This server does not know that token.' }]);
  setToken(token);
}

export function TokenPrompt({ onAccepted }: { onAccepted: () => void }): VNode {
  const { run, error } = useAction();
  const input = useFocus<HTMLInputElement>();
  return (
    <form
      class="card gate stack"
      onSubmit={(event) => {
        const { token } = fieldsOf(event);
        run(() => signIn(token!.trim()).then(onAccepted));
      }}
    >
      <h1>This server needs a token</h1>
      <p class="quiet">
        Whoever runs it set one in <code>LORI_TOKEN</code> or <code>LORI_READ_TOKEN</code>. It is kept until
        you close this tab.
      </p>
      <Field label="Token">
        <input ref={input} name="token" type="password" autocomplete="current-password" required />
      </Field>
      <Failure error={error} />
      <button class="primary">Sign in</button>
    </form>
  );
}
