export interface Output {
  write(chunk: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The surroundings of one run. Commands use nothing else of the process, so that tests can run them in theirs. */
export interface Io {
  cwd: string;
  env: Record<string, string | undefined>;
  stdout: Output;
  stderr: Output;
  /** Ends a command that would go on for ever. */
  signal?: AbortSignal;
}
