// What Confidant adds to the Language Server Protocol. The client imports this file, so it holds no server code.
import type { Location, Position, ProgressToken, Range, WorkspaceEdit } from 'vscode-languageserver';
import type { Graph } from '../formats/graph/graph';
import type { RankedClass } from '../formats/graph/ranking';

export const methods = {
  /** Server to client: `Status`. */
  status: 'confidant/status',
  /** `CheckParams` to `CheckResult`. The findings are published as diagnostics. */
  checkWorkspace: 'confidant/checkWorkspace',
  /** Server to client: `FileFindings`, for each file whose findings change, from a check until they are cleared. */
  findings: 'confidant/findings',
  /** Nothing to nothing. Takes back what a check published. */
  clearFindings: 'confidant/clearFindings',
  /** `FixRuleParams` to `FixRuleResult`. */
  fixRule: 'confidant/fixRule',
  /** `GraphParams` to `GraphResult`. */
  graph: 'confidant/graph',
  /** `CheckParams` to `RankingResult`. */
  ranking: 'confidant/ranking',
  /** Nothing to `RuleEntry[]`. */
  rules: 'confidant/rules',
} as const;

export const commands = {
  /** Run by the server, with the `data` of a code action. */
  applyAction: 'confidant.applyAction',
  /** Run by the client, with `ShowPlacesArguments`. */
  showPlaces: 'confidant.showPlaces',
  /** Run by a client that announces it, with a `Cursor`. */
  showGraph: 'confidant.showGraph',
  /** Run by a client that announces it, with a rule's id. */
  explainRule: 'confidant.explainRule',
} as const;

export const fixAllKind = 'source.fixAll.confidant';

/** Of a disabled action that stands for a finding's fix, so that it shows among the refactorings. */
export const refusedFixKind = 'refactor.rewrite.confidant.fix';

/** Of the entry among the refactorings that tells who uses a member. It changes nothing. */
export const usersKind = 'refactor.confidant.users';

export function refactoringKind({ family, id }: { family: string; id: string }): string {
  return `refactor.${family}.confidant.${id}`;
}

export const tighteningKind = refactoringKind({ family: 'rewrite', id: 'tighten-class' });

export interface InitializationOptions {
  /** The pause after a keystroke before findings are refreshed. */
  debounceMilliseconds?: number;
  /** Whether summaries are kept on disk between runs. */
  cache?: boolean;
  /** The optional commands that the client runs, so that lenses and hovers may link to them. */
  commands?: string[];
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

export interface ListedFinding {
  rule: string;
  severity: 'error' | 'warning' | 'info' | 'hint';
  message: string;
  range: Range;
  /** Of the class in which it stands, or whose member it stands in. */
  className?: string;
}

export interface FileFindings {
  uri: string;
  findings: ListedFinding[];
}

export interface FixRuleParams {
  /** Its findings are those of the last check. */
  rule: string;
}

export interface FixRuleResult {
  /** Missing if nothing could be fixed. */
  edit?: WorkspaceEdit;
  /** Why the whole edit, or a finding's fix, was refused. */
  reasons: string[];
}

/** The `data` of a disabled code action. */
export interface RefusalData {
  /** What stands in the way. */
  location?: Location;
}

export interface Cursor {
  uri: string;
  position: Position;
}

export interface GraphParams {
  /** Makes the graph start on the class there. */
  at?: Cursor;
  /** Only the classes of that file, which is quick in any workspace. */
  fileOnly?: boolean;
  workDoneToken?: ProgressToken;
}

export interface GraphResult {
  graph: Graph;
  /** From the paths that the graph shows. */
  uris: Record<string, string>;
}

export interface RankingResult {
  /** Every class that was measured, those with most to gain first. */
  ranking: RankedClass[];
  uris: GraphResult['uris'];
}

export interface RuleEntry {
  id: string;
  summary: string;
  markdown: string;
  hasFixes: boolean;
}

export type ShowPlacesArguments = [uri: string, position: Position, places: Location[]];

/** VS Code makes a link of `[a](command:b)` even in plain messages, and a file's name may look like that. */
export function withoutLinks(message: string): string {
  return message.replace(/\]\((?=\w+:)/g, '] (');
}

export function notApplied(title: string, reason: string): string {
  return withoutLinks(`"${title}" was not applied: ${reason}.`);
}
