import { type Connection, Emitter, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Workspace } from '../workspace/workspace';
import { pathOfBuffer, pathOfFile, uriOfFile } from './uris';

export interface OpenBuffer {
  path: string;
  document: TextDocument;
  /** Unlike the document's version, it is never used again after closing and reopening. */
  revision: number;
}

export interface BufferEvent {
  kind: 'opened' | 'edited' | 'closed';
  buffer: OpenBuffer;
}

/** The editor's open documents, which it hands on to the workspace. */
export class Buffers {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly events = new Emitter<BufferEvent>();
  private readonly byUri = new Map<string, OpenBuffer>();
  private readonly byPath = new Map<string, OpenBuffer>();
  private revisions = 0;

  readonly onChange = this.events.event;
  readonly onSave = this.documents.onDidSave;

  constructor(connection: Connection, workspace: Workspace) {
    this.documents.onDidChangeContent(({ document }) => {
      const before = this.byUri.get(document.uri);
      const path = before?.path ?? pathOfBuffer(document.uri, document.languageId);
      const buffer = { path, document, revision: ++this.revisions };
      this.byUri.set(document.uri, buffer);
      this.byPath.set(path, buffer);
      workspace.setBuffer(path, document.getText());
      this.events.fire({ kind: before ? 'edited' : 'opened', buffer });
    });
    this.documents.onDidClose(({ document }) => {
      const buffer = this.byUri.get(document.uri);
      if (!buffer) return;
      this.byUri.delete(document.uri);
      this.byPath.delete(buffer.path);
      workspace.closeBuffer(buffer.path);
      this.events.fire({ kind: 'closed', buffer });
    });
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
