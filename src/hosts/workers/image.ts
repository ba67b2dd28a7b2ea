import { pack, unpack } from '../../data/index.js';
import { digestOf, parseProject, Project, type ProjectTexts, type Snapshots } from '../../project/index.js';

/** A packed value in memory that all threads share, and the digest of its key. */
interface SharedSnapshot {
  readonly digest: string;
  readonly buffer: SharedArrayBuffer;
}

export type SharedSnapshots = ReadonlyMap<string, SharedSnapshot>;

/** A self-contained copy of one version of a project. A thread can open it even if the files have changed. */
export interface Image {
  /** Images with the same digest give the same answers. */
  readonly digest: string;
  readonly root: string;
  readonly texts: ProjectTexts;
  readonly snapshots: SharedSnapshots;
}

export async function openImage({ root, texts, snapshots }: Image): Promise<Project> {
  const cache: Snapshots = {
    isPinned: true,
    has: async (name) => snapshots.has(name),
    read: async <T>(name: string) => unpack(snapshots.get(name)!.buffer) as T,
    write: async () => undefined,
  };
  const project = await Project.of(root, await parseProject(texts), { cache });
  await project.data();
  return project;
}

/** Gathers the snapshots of one load. It takes them from the version before if it can, and else from the disk. */
export class Recorder implements Snapshots {
  private readonly snapshots = new Map<string, SharedSnapshot>();

  constructor(
    private readonly earlier: SharedSnapshots,
    private readonly disk: Snapshots,
    /** A trial writes nothing to disk, and makes no image. */
    private readonly isTrial: boolean,
  ) {}

  async has(name: string): Promise<boolean> {
    return this.earlier.has(name) || this.disk.has(name);
  }

  async read<T>(name: string, key: unknown): Promise<T | undefined> {
    const earlier = this.earlier.get(name);
    if (earlier?.digest === digestOf(key).toString('hex')) {
      this.snapshots.set(name, earlier);
      return unpack(earlier.buffer) as T;
    }
    const value = await this.disk.read<T & object>(name, key);
    if (value) this.record(name, key, value);
    return value;
  }

  async write(name: string, key: unknown, value: object): Promise<void> {
    this.record(name, key, value);
    if (!this.isTrial) await this.disk.write(name, key, value);
  }

  imageOf({ root, files: { texts } }: Project): Image {
    const { snapshots } = this;
    const keys = ['data', 'closure'].map((name) => snapshots.get(name)!.digest);
    return {
      digest: digestOf([{ ...texts, data: undefined }, keys]).toString('hex'),
      root,
      texts,
      snapshots,
    };
  }

  private record(name: string, key: unknown, value: object): void {
    if (this.isTrial) return;
    const chunks = pack(value);
    const buffer = new SharedArrayBuffer(chunks.reduce((sum, { length }) => sum + length, 0));
    let offset = 0;
    for (const chunk of chunks) new Uint8Array(buffer, (offset += chunk.length) - chunk.length).set(chunk);
    this.snapshots.set(name, { digest: digestOf(key).toString('hex'), buffer });
  }
}
