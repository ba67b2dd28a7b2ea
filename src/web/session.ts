import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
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
  readonly announce: (announcement: Announcement) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export const useSession = (): Session => useContext(SessionContext)!;
