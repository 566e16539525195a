import * as v from 'valibot';
import {
  type Connection,
  DidChangeConfigurationNotification,
  Emitter,
  type InitializeParams,
} from 'vscode-languageserver/node';
import type { Config } from '../config/config';
import { ConfigError, validateConfig } from '../config/parse';
import { isWithin } from '../workspace/files/paths';
import type { Workspace } from '../workspace/workspace';
import { pathOfFile } from './uris';

export type Feature = 'hover' | 'codeLens' | 'completion' | 'previewEdits' | 'usersHover';

interface FolderSettings {
  config: Config;
  features: Record<Feature, boolean>;
  error?: string;
}

const section = 'confidant';
const onUnlessOff = v.fallback(v.boolean(), true);
const sectionSchema = v.object({
  preset: v.optional(v.unknown()),
  rules: v.optional(v.unknown()),
  hover: v.optional(onUnlessOff, true),
  codeLens: v.optional(onUnlessOff, true),
  completion: v.optional(onUnlessOff, true),
  usersHover: v.optional(v.fallback(v.boolean(), false), false),
  previewEdits: v.optional(onUnlessOff, true),
});

function readSection(value: unknown): FolderSettings {
  const { preset, rules, ...features } = v.parse(sectionSchema, v.is(v.object({}), value) ? value : {});
  // Defaults are left out, so that hearing them from the editor changes nothing. Lua sends an empty table as a list.
  const chosen = {
    ...(preset && preset !== 'recommended' ? { preset } : {}),
    ...(Object.keys(rules ?? {}).length > 0 ? { rules } : {}),
  };
  try {
    return { config: validateConfig(chosen, 'settings'), features };
  } catch (error) {
    if (error instanceof ConfigError) return { config: {}, features, error: error.message };
    throw error;
  }
}

/** The editor's folders and the settings of each, which it hands on to the workspace. */
export class Settings {
  private readonly changes = new Emitter<void>();
  /** From path to URI. */
  private readonly folders = new Map<string, string>();
  private byFolder = new Map<string, FolderSettings>();
  private general = readSection({});
  private handedOn = '';
  private loads = 0;
  private markLoaded: (() => void) | undefined;

  readonly onChange = this.changes.event;
  /** Resolves when the editor has first been asked. */
  readonly loaded = new Promise<void>((resolve) => (this.markLoaded = resolve));

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly params: InitializeParams,
  ) {
    const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    for (const uri of uris) this.addFolder(uri);
    // Indexing need not wait for the settings.
    this.handOn();
    connection.onDidChangeConfiguration(({ settings }) => this.load(settings?.[section]));
  }

  async start(): Promise<void> {
    const { workspaceFolders, didChangeConfiguration } = this.params.capabilities.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration) {
      void this.connection.client.register(DidChangeConfigurationNotification.type, { section });
    }
    if (workspaceFolders) {
      this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) this.folders.delete(pathOfFile(uri) ?? '');
        for (const { uri } of added) this.addFolder(uri);
        return this.load();
      });
    }
    await this.load();
  }

  /** The innermost folder that holds the path. */
  folderOf(path: string): string | undefined {
    return [...this.folders.keys()].filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length)[0];
  }

  get folderCount(): number {
    return this.folders.size;
  }

  isOn(feature: Feature, path: string): boolean {
    return (this.byFolder.get(this.folderOf(path) ?? '') ?? this.general).features[feature];
  }

  errors(): string[] {
    return [...new Set([this.general, ...this.byFolder.values()].flatMap(({ error }) => error ?? []))];
  }

  private addFolder(uri: string): void {
    const path = pathOfFile(uri);
    if (path) this.folders.set(path, uri);
  }

  /** `pushed` counts only for an editor that cannot be asked. */
  private async load(pushed?: unknown): Promise<void> {
    const load = ++this.loads;
    if (this.params.capabilities.workspace?.configuration) {
      const folders = [...this.folders];
      const items = [{ section }, ...folders.map(([, scopeUri]) => ({ section, scopeUri }))];
      const answers: unknown[] = await this.connection.workspace.getConfiguration(items).catch(() => []);
      if (load !== this.loads) return;
      this.general = readSection(answers[0]);
      this.byFolder = new Map(folders.map(([path], index) => [path, readSection(answers[index + 1])]));
    } else if (pushed !== undefined) {
      this.general = readSection(pushed);
    }
    this.handOn();
    this.markLoaded?.();
    this.changes.fire();
  }

  private handOn(): void {
    const folders = [...this.folders.keys()].map((path) => ({
      path,
      settings: (this.byFolder.get(path) ?? this.general).config,
    }));
    const state = JSON.stringify([folders, this.general.config]);
    if (state !== this.handedOn) this.workspace.setFolders(folders, this.general.config);
    this.handedOn = state;
  }
}
