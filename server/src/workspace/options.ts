import type { Config } from '../config/config';
import type { SourceFile } from '../index/source-file';
import type { RuleError } from '../review/findings';
import type { FixOptions, FixResult } from '../review/fix-all';
import type { Model } from '../semantics';
import type { Progress } from './indexing/project-index';
import type { Installation } from './runtime/installation';

export interface WorkspaceOptions {
  installation?: Installation;
  /** Default: true. */
  cache?: boolean;
  /** Called often while files are indexed. `total` may grow. */
  onProgress?(progress: Progress): void;
  /** Called each time one of the indexes is complete again after a change. Any file's findings may differ. */
  onSettled?(): void;
  onRuleError?(failure: RuleError): void;
  /** Faults that were survived, such as a restarted worker. */
  log?(message: string): void;
}

export interface Folder {
  path: string;
  /** The editor's settings for it, from `validateConfig`. A `.confidant.json` overrides them. */
  settings?: Config;
}

export interface FixAllOptions extends Partial<FixOptions> {
  /** Called while the result's findings and refusals still fit the model. */
  onResult?(result: FixResult): void;
}

/** A file with its model. Valid until the next change or `await`. */
export interface Located {
  model: Model;
  file: SourceFile;
}
