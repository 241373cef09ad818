/** Requirements on any subject have these words, so they show no kinship. */
const FILLERS = new Set(
  `a an the it its shall must should will may can be is are not no and or of to in on at by for with from when if
  der die das ein eine einen es muss müssen soll darf kann nicht und oder mit von zu im bei sein werden
  le la les un une de du des doit être ne pas et ou`.split(/\s+/),
);

/** The words that say what a text is about. Scripts without spaces count character by character. */
export function subjectWords(text: string): Set<string> {
  const words = text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu) ?? [];
  const telling = words.filter((word) => !FILLERS.has(word));
  return new Set(telling.length > 0 ? telling : words);
}

/** Whether one text may be an edit of another: they share half of their words, or one has grown out of the other. */
export function areAlike(a: Set<string>, b: Set<string>): boolean {
  const shared = [...a].filter((word) => b.has(word)).length;
  return shared * 4 >= a.size + b.size || (shared > 0 && shared === Math.min(a.size, b.size));
}
