import type { Range } from 'vscode-languageserver';
import type { Files } from '../project/files.js';
import type { Server } from '../server/server.js';
import type { Signal } from '../signal.js';

/** What a view works with. It stays the same when another project is loaded. */
export interface Page {
  readonly files: Files;
  readonly server: Server;
  /** A view says where its cursor is, so that the document beside it can follow. Lines count from 1. */
  readonly pointed: Signal<{ path: string; line: number }>;
  /** Shows a place in a file: in the view with this label, or else in the current one if that takes the file. */
  open(path: string, range?: Range, view?: string): void;
  /** Shows a short remark, which a screen reader speaks too. */
  say(message: string): void;
}

/** One way to show and edit a file. The page itself answers the keys for undo and redo, outside of form fields. */
export interface View {
  /** On the button that chooses it. */
  readonly label: string;
  /** It is given all the room below the tabs. */
  readonly element: HTMLElement;
  takes(path: string): boolean;
  /** The element is visible by now. With a range, the view also moves there and takes the focus. */
  show(path: string, range?: Range): void;
  /** Another view or the first screen has taken its place, so it need not follow changes until the next `show`. */
  hide(): void;
}
