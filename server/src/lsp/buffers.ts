import { type Connection, Emitter, TextDocuments, TextDocumentSaveReason } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { changeBetween, type TextChange } from '../text/change';
import type { Workspace } from '../workspace/workspace';
import { pathOfBuffer, pathOfFile, uriOfFile } from './uris';

export interface OpenBuffer {
  path: string;
  document: TextDocument;
  text: string;
  textAtOpening: string;
  /** Unlike the document's version, it is never used again after closing and reopening. */
  revision: number;
}

export interface Edited {
  kind: 'edited';
  buffer: OpenBuffer;
  before: string;
  change: TextChange;
}

export type BufferEvent = { kind: 'opened' | 'closed'; buffer: OpenBuffer } | Edited;

/** The editor's open documents, which it hands on to the workspace. */
export class Buffers {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly events = new Emitter<BufferEvent>();
  private readonly saves = new Emitter<{ isAutomatic: boolean }>();
  private readonly byUri = new Map<string, OpenBuffer>();
  private readonly byPath = new Map<string, OpenBuffer>();
  private revisions = 0;

  readonly onChange = this.events.event;
  readonly onSave = this.saves.event;

  constructor(connection: Connection, workspace: Workspace) {
    this.documents.onDidChangeContent(({ document }) => {
      const old = this.byUri.get(document.uri);
      const path = old?.path ?? pathOfBuffer(document.uri, document.languageId);
      const text = document.getText();
      const buffer = { path, document, text, textAtOpening: old?.textAtOpening ?? text, revision: ++this.revisions };
      this.byUri.set(document.uri, buffer);
      this.byPath.set(path, buffer);
      workspace.setBuffer(path, text);
      if (!old) return this.events.fire({ kind: 'opened', buffer });
      this.events.fire({ kind: 'edited', buffer, before: old.text, change: changeBetween(old.text, text) });
    });
    this.documents.onDidClose(({ document }) => {
      const buffer = this.byUri.get(document.uri);
      if (!buffer) return;
      this.byUri.delete(document.uri);
      this.byPath.delete(buffer.path);
      workspace.closeBuffer(buffer.path);
      this.events.fire({ kind: 'closed', buffer });
    });
    const savedByEditor = new Set<string>();
    this.documents.onWillSave(({ document, reason }) => {
      if (reason !== TextDocumentSaveReason.Manual) savedByEditor.add(document.uri);
    });
    this.documents.onDidSave(({ document }) => this.saves.fire({ isAutomatic: savedByEditor.delete(document.uri) }));
    this.documents.listen(connection);
  }

  at(path: string): OpenBuffer | undefined {
    return this.byPath.get(path);
  }

  /** The one changed last comes first. */
  paths(): string[] {
    return [...this.byPath.values()].sort((a, b) => b.revision - a.revision).map(({ path }) => path);
  }

  pathOf(uri: string): string | undefined {
    return this.byUri.get(uri)?.path ?? pathOfFile(uri);
  }

  /** For an open file, in the editor's own spelling. */
  uriOf(path: string): string {
    return this.byPath.get(path)?.document.uri ?? uriOfFile(path);
  }
}
