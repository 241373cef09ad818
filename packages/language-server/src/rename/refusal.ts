import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';

/** Editors show its message to the user. */
export class Refusal extends ResponseError {
  constructor(message: string) {
    super(LSPErrorCodes.RequestFailed, message);
    // The library's constructor sets the prototype to its own.
    Object.setPrototypeOf(this, Refusal.prototype);
  }
}
