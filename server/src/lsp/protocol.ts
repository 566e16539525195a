// What Confidant adds to the Language Server Protocol. The client imports this file, so it holds no server code.
import type { Location, Position, ProgressToken } from 'vscode-languageserver';
import type { Graph } from '../formats/graph/graph';

export const methods = {
  /** Server to client: `Status`. */
  status: 'confidant/status',
  /** `CheckParams` to `CheckResult`. The findings are published as diagnostics. */
  checkWorkspace: 'confidant/checkWorkspace',
  /** `GraphParams` to `GraphResult`. */
  graph: 'confidant/graph',
  /** Nothing to `RuleEntry[]`. */
  rules: 'confidant/rules',
} as const;

export const commands = {
  /** Run by the server, with the `data` of a code action. */
  applyAction: 'confidant.applyAction',
  /** Run by the client, with `ShowPlacesArguments`. */
  showPlaces: 'confidant.showPlaces',
} as const;

export const fixAllKind = 'source.fixAll.confidant';

export function refactoringKind({ family, id }: { family: string; id: string }): string {
  return `refactor.${family}.confidant.${id}`;
}

export interface InitializationOptions {
  /** The pause after a keystroke before findings are refreshed. */
  debounceMilliseconds?: number;
  /** Whether summaries are kept on disk between runs. */
  cache?: boolean;
}

export interface Status {
  state: 'indexing' | 'ready';
  /** While indexing: files read so far, and in all. */
  progress?: { done: number; total: number };
  skipped: { uri: string; reason: string }[];
  /** Config files and settings that cannot be used. */
  configErrors: string[];
}

export interface CheckParams {
  workDoneToken?: ProgressToken;
}

export interface CheckResult {
  files: number;
  findings: number;
}

export interface GraphParams {
  /** Makes the graph start on the class there. */
  at?: { uri: string; position: Position };
  workDoneToken?: ProgressToken;
}

export interface GraphResult {
  graph: Graph;
  /** From the paths that the graph shows. */
  uris: Record<string, string>;
}

export interface RuleEntry {
  id: string;
  summary: string;
  markdown: string;
}

export type ShowPlacesArguments = [uri: string, position: Position, places: Location[]];

/** VS Code makes a link of `[a](command:b)` even in plain messages, and a file's name may look like that. */
export function withoutLinks(message: string): string {
  return message.replace(/\]\((?=\w+:)/g, '] (');
}
