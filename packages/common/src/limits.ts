/** How far one file may nest. Past a limit comes `limit-exceeded`, and the rest of the file is still read. */
export const syntaxLimits = {
  /** Open `(`, `[` and `{` at one place, those of sections and items included. */
  brackets: 64,
  /** Unfinished `not`, `-`, `^`, `if` and lambdas at one place. */
  prefixes: 128,
  /** Levels of an expression, where `a + b + c` has two. */
  expressionDepth: 500,
  /** Levels of indentation below `steps:`. */
  steps: 64,
} as const;
