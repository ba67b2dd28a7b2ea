import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Diagnostic } from '../core/diagnostics/diagnostic.js';
import type { Health } from '../hosts/server/app.js';

export interface Announcement {
  readonly text: string;
  readonly link?: { readonly text: string; readonly href: string };
}

/** What all views know of the server. */
export interface Session {
  readonly health: Health;
  readonly mayWrite: boolean;
  readonly refresh: () => void;
  /** Adding data files. `warnings` are about those that were last added. */
  readonly intake: {
    readonly isAllowed: boolean;
    readonly warnings: readonly Diagnostic[];
    /** Given a data file, what is chosen takes its place. */
    readonly choose: (replaced?: string) => void;
  };
  readonly announce: (announcement: Announcement) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export const useSession = (): Session => useContext(SessionContext)!;
