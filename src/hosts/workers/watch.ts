import { once } from 'node:events';
import { relative, resolve, sep } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { isPassedOver } from '../../data/index.js';
import { SETTINGS_FILES } from '../../project/index.js';

const WATCHED = ['data', 'mappings', 'membership', 'rules', ...SETTINGS_FILES];
/** An editor or a copy writes in several steps. */
const QUIET_MS = 200;

/** Tells when a project's files have changed and then been left alone for a moment. */
export class Watcher {
  private readonly watcher: FSWatcher;
  private timer: NodeJS.Timeout | undefined;
  private sources: readonly string[] = [];

  constructor(
    private readonly root: string,
    onChange: () => void,
    onError: (error: unknown) => void,
  ) {
    this.watcher = watch(root, { ignoreInitial: true, ignored: (path) => this.isIgnored(path) })
      .on('error', onError)
      .on('all', () => {
        clearTimeout(this.timer);
        this.timer = setTimeout(onChange, QUIET_MS);
      });
  }

  async ready(): Promise<void> {
    await once(this.watcher, 'ready').catch(() => undefined);
  }

  /** Watches these paths too, wherever they lie. */
  include(paths: readonly string[]): void {
    const added = paths
      .map((path) => resolve(this.root, path))
      .filter((path) => !this.sources.includes(path));
    this.sources = [...this.sources, ...added];
    if (added.length > 0) this.watcher.add(added);
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.watcher.close();
  }

  private isIgnored(path: string): boolean {
    const absolute = resolve(path);
    const isWithin = (inner: string, outer: string): boolean => `${inner}${sep}`.startsWith(`${outer}${sep}`);
    if (this.sources.some((source) => isWithin(absolute, source) || isWithin(source, absolute))) return false;
    const [first, ...rest] = relative(this.root, absolute).split(sep);
    return first !== '' && (!WATCHED.includes(first!) || rest.some(isPassedOver));
  }
}
