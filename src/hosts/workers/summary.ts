import type { Diagnostic, Limits } from '../../core/index.js';
import type { Catalogue } from '../../project/index.js';

/** What a project defined at one moment. */
export interface Summary {
  readonly limits: Limits;
  readonly catalogue: Catalogue;
  /** The prefixes that a script can use. */
  readonly prefixes: readonly string[];
  readonly triples: number;
  readonly source: 'files' | 'endpoint';
  readonly warnings: readonly Diagnostic[];
}
