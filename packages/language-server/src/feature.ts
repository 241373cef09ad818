import type { Diagnostic, Project, ProjectFile, Span } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';
import type {
  ClientCapabilities,
  Connection,
  Location,
  ServerCapabilities,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Projects } from './session/projects.js';

/** Registers its handlers, and gives the capabilities that they stand for. It is called once, on `initialize`. */
export type Feature = (server: Server) => ServerCapabilities;

/** A file as it is when a request is answered. Keep none of this beyond the answer. */
export interface Document {
  disk: HostFiles;
  workspace: Workspace;
  project: Project;
  file: ProjectFile;
  /** Absent for a tagged source file, a results file and the settings. */
  language: Language | undefined;
  /** As the client spelt it. */
  uri: string;
  /** It is a project of its own, which no other file can join. */
  lone: boolean;
  /** The name of the product that the user has picked. This project need not have it. */
  picked?: string;
}

export interface Cursor extends Document {
  offset: number;
}

/** What a feature works with. Requests are answered in turn with the edits, so each sees the text that it was sent for. */
export interface Server {
  readonly connection: Connection;
  /** The only way to files and paths, since the server may run where there is no Node. */
  readonly disk: HostFiles;
  /** For use within a handler. */
  readonly projects: Projects;
  readonly client: ClientCapabilities;
  /** What the client calls itself, such as `Visual Studio Code`. */
  readonly clientName: string;
  /** Those that are not plugins. */
  readonly languages: readonly Language[];
  /** For use within a handler. */
  readonly picked: string | undefined;
  /** Without a name, picks all products. */
  pick(product: string | undefined): void;
  /** Makes a request handler. It answers `null` for a file that no project holds, such as a source file without tags. */
  inDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (document: Document, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null>;
  /** The same, for a request with a position. */
  atCursor<Params extends TextDocumentPositionParams, Result>(
    answer: (cursor: Cursor, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null>;
  /** For a request that names no file. Calling it from within another handler would wait for ever. */
  inTurn<Result>(answer: (workspaces: Workspace[]) => Result | Promise<Result>): Promise<Result>;
  /** For use within a handler. */
  documentAt(uri: string): Document | undefined;
  /** An open file that no project holds, with the innermost project whose folder it is in. */
  sourceAt(uri: string): { workspace: Workspace; text: string } | undefined;
  /** Takes in what a feature has written, without waiting for a watcher. */
  changedOnDisk(uris: string[]): void;
  /** A built-in has none. */
  uriOf(workspace: Workspace, file: ProjectFile): string | undefined;
  /** Of a path from the project's root, whether or not the project holds a file there. */
  uriOfPath(workspace: Workspace, path: string): string;
  locationOf(workspace: Workspace, file: ProjectFile, span: Span): Location | undefined;
  /** A project's files, less those for which another project speaks. */
  filesOf(workspace: Workspace): readonly ProjectFile[];
  /** Of an open document, as the projects have it. */
  versionOf(uri: string): number | null;
  /** Within a handler, takes in what has changed on the disk unannounced. All documents are stale after it. */
  catchUp(): Promise<void>;
  /** The model's own, with `replacement` and `data`. */
  diagnosticsIn(document: Document): readonly Diagnostic[];
  /** Called after the diagnostics are published, whenever a project has changed or another product is picked. */
  onChanged(listener: () => void): void;
}
