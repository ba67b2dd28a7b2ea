import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatOf, isPassedOver, stateOf, wholeLinesOf, type Change } from '../../data/index.js';
import { SETTINGS_FILES } from '../../project/index.js';

// It looks at the files again and again. The system's notices stop when a folder or a link is swapped, and
// do not come at all on a network's disk.

const DEFINITIONS = ['mappings', 'membership', 'rules', 'tables', ...SETTINGS_FILES];
const LOOK_MS = 100;
/** With very many files, looking takes at most this share of the time. */
const LOOKING_SHARE = 0.05;
/** How long a file must be left alone: after an edit or a rename, if data was written in place, and if that goes on. */
const QUIET_MS = { edited: 200, written: 1000, copied: 2000 };
/** When a file that is never left alone is loaded anyway. One that only grows is likelier a copy. */
const OVERDUE_MS = { rewritten: 2000, growing: 15_000 };
const DEEPEST = 32;

const statusOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** What has happened to a file since it was last loaded. */
interface Activity {
  readonly since: number;
  last: number;
  quietMs: number;
  /** Whether it has only got longer, in place. */
  isAppended: boolean;
  /** How often it changed and got no longer. */
  rewrites: number;
}

export interface FileEvents {
  /** Takes in the new lines of some files. False if they turn out to have changed otherwise. */
  onAppended(names: readonly string[]): Promise<boolean>;
  onChanged(): Promise<void>;
}

/** Tells when a project's files have been appended to, and when they have changed and are whole again. */
export class FileWatcher {
  private sources: readonly string[] = [];
  private seen = new Map<string, Stats>();
  private readonly active = new Map<string, Activity>();
  private readonly closing = new AbortController();

  constructor(
    private readonly root: string,
    private readonly events: FileEvents,
  ) {}

  /** The files that are being appended to. */
  get growing(): string[] {
    const now = performance.now();
    return [...this.active].flatMap(([name, { isAppended, last }]) =>
      isAppended && now - last < QUIET_MS.written ? name : [],
    );
  }

  async start(): Promise<void> {
    this.seen = await this.look();
    void this.watch();
  }

  /** Watches these paths too, wherever they lie. */
  include(paths: readonly string[]): void {
    this.sources = paths.map((path) => relative(this.root, resolve(this.root, path)).split(sep).join('/'));
  }

  /** Commits a change that has been loaded already, so that it does not count as an edit. */
  async passOver({ name, tempFile }: Change, commit: () => Promise<void>): Promise<void> {
    // If it was being written, the load may have left out its last line.
    if (this.active.has(name)) return commit();
    const meant = tempFile === undefined ? undefined : await statusOf(tempFile);
    await commit();
    const found = await statusOf(join(this.root, name));
    // Someone else may have written it since. A rename changes only the ctime.
    if ((['ino', 'size', 'mtimeMs'] as const).some((key) => meant?.[key] !== found?.[key])) return;
    if (found) this.seen.set(name, found);
    else this.seen.delete(name);
    this.active.delete(name);
  }

  close(): void {
    this.closing.abort();
  }

  private async watch(): Promise<void> {
    const { signal } = this.closing;
    for (let pause = LOOK_MS; await sleep(pause, true, { signal }).catch(() => false);) {
      const start = performance.now();
      const changed = this.note(await this.look());
      pause = Math.max(LOOK_MS, Math.min((performance.now() - start) / LOOKING_SHARE, QUIET_MS.written));
      if (this.active.size > 0) await this.react(changed);
    }
  }

  private async look(): Promise<Map<string, Stats>> {
    const found = new Map<string, Stats>();
    const visit = async (name: string, above: readonly number[]): Promise<void> => {
      const path = resolve(this.root, name);
      const status = await statusOf(path);
      if (status?.isFile()) found.set(name.normalize(), status);
      // A link may lead back to a folder above it.
      if (!status?.isDirectory() || above.includes(status.ino) || above.length > DEEPEST) return;
      const entries = (await readdir(path).catch(() => [])).filter((entry) => !isPassedOver(entry));
      await Promise.all(entries.map((entry) => visit(`${name}/${entry}`, [...above, status.ino])));
    };
    await Promise.all(['data', ...DEFINITIONS, ...this.sources].map((name) => visit(name, [])));
    return found;
  }

  /** Gives the names of the files that have changed since the last look. */
  private note(found: Map<string, Stats>): Set<string> {
    const [now, changed] = [performance.now(), new Set<string>()];
    for (const name of new Set([...this.seen.keys(), ...found.keys()])) {
      const [before, after] = [this.seen.get(name), found.get(name)];
      if (before && after && stateOf(before) === stateOf(after)) continue;
      const isData = !DEFINITIONS.includes(name.split('/')[0]!);
      const isInPlace = isData && after !== undefined && after.ino === (before ?? after).ino;
      const isLonger = isInPlace && before !== undefined && after.size > before.size;
      const known = this.active.get(name);
      const isAppended = isLonger && (known?.isAppended ?? formatOf({ name })?.isAppendable === true);
      const isCopied = (isLonger && !isAppended) || (isInPlace && after.size < (before?.size ?? 0));
      this.active.set(name, {
        since: known && known.isAppended === isAppended ? known.since : now,
        last: now,
        quietMs: Math.max(
          known?.quietMs ?? 0,
          QUIET_MS[isCopied ? 'copied' : isInPlace ? 'written' : 'edited'],
        ),
        isAppended,
        rewrites: (known?.rewrites ?? 0) + Number(!isLonger),
      });
      changed.add(name);
    }
    this.seen = found;
    return changed;
  }

  private async react(changed: ReadonlySet<string>): Promise<void> {
    const { active, events, growing } = this;
    const others = [...active].filter(([, { isAppended }]) => !isAppended);
    if (others.length > 0) {
      for (const [name, activity] of others) if (!(await this.isDue(name, activity))) return;
      for (const name of active.keys()) if (!growing.includes(name)) active.delete(name);
      return events.onChanged();
    }
    // Once a file is left alone, its last line counts even without an end.
    const still = [...active.keys()].filter((name) => !growing.includes(name));
    const names = still.length > 0 ? still : [...changed];
    const isTaken = names.length === 0 || (await events.onAppended(names));
    for (const name of names)
      if (!isTaken) Object.assign(active.get(name) ?? {}, { isAppended: false, since: performance.now() });
      else if (still.length > 0) active.delete(name);
  }

  private async isDue(name: string, { since, last, quietMs, rewrites }: Activity): Promise<boolean> {
    const now = performance.now();
    if (now - last >= quietMs) return true;
    if (rewrites > 2) return now - since > OVERDUE_MS.rewritten;
    const file = { name, path: join(this.root, name), bytes: this.seen.get(name)?.size ?? 0 };
    return now - since > OVERDUE_MS.growing && (await wholeLinesOf(file)) === file;
  }
}
