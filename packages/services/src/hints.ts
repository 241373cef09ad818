/** What a language can add to the messages about its syntax. None of it changes which files are valid. */
export interface SyntaxHints {
  /** A whole statement for each keyword that starts one. It is shown when such a statement cannot be read. */
  examples?: Record<string, string>;
  /** For a keyword, the words or signs that people write in its place: `{ fn: ['function', 'def'] }`. */
  wrongWords?: Record<string, string[]>;
  /** The kind that its files mostly hold. It is proposed for an item with no kind, and a new one starts with a `text`. */
  mainKind?: string;
}

/** A language's hints, and for other words those of the other languages, whose habits people bring along. */
export function joinedHints(own: SyntaxHints, others: SyntaxHints[]): SyntaxHints {
  const all = [...others, own];
  return {
    examples: Object.assign({}, ...all.map(({ examples }) => examples)),
    wrongWords: Object.assign({}, ...all.map(({ wrongWords }) => wrongWords)),
  };
}

export function exampleOf({ examples = {} }: SyntaxHints, keyword: string): string | undefined {
  return Object.hasOwn(examples, keyword) ? examples[keyword] : undefined;
}

export function keywordsMeantBy({ wrongWords = {} }: SyntaxHints, written: string): string[] {
  return Object.keys(wrongWords).filter((keyword) => wrongWords[keyword].includes(written));
}
