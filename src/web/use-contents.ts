import type { Contents, Profile } from '../authoring/describe/describe.js';
import { request } from './api.js';
import { useSession } from './session.js';
import { useLoad, type Loading } from './use-load.js';

/** What the project's data has. */
export const useContents = (): Loading<Contents> =>
  useLoad((signal) => request<Contents>('v1/describe', { signal }), [useSession().health.version]);

export const useProfile = (kind: 'tables' | 'predicates', name: string): Loading<Profile> =>
  useLoad(
    (signal) => request<Profile>(`v1/describe/${kind}/${encodeURIComponent(name)}`, { signal }),
    [kind, name, useSession().health.version],
  );
