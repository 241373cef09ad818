import { incompletePhrase, missingKeyword, misspeltKeyword } from './keyword-mistakes.js';
import { missingKindOrName, oddNumber, unquotedName, unquotedText } from './literal-mistakes.js';
import {
  linkWrittenAsValue,
  listWithoutBrackets,
  missingSeparator,
  missingSign,
  straySign,
  wrongSign,
} from './punctuation-mistakes.js';
import { dataSheetRange } from './range-mistakes.js';
import type { Mend, Mistake, Site } from './site.js';

/** Where several would make the statement parse, the earlier is the likelier. */
const mistakes: Mistake[] = [
  incompletePhrase,
  linkWrittenAsValue,
  misspeltKeyword,
  dataSheetRange,
  oddNumber,
  missingKeyword,
  wrongSign,
  missingKindOrName,
  missingSign,
  unquotedName,
  unquotedText,
  listWithoutBrackets,
  missingSeparator,
  straySign,
];

export function findMend(site: Site, keywordsOnly = false): Mend | undefined {
  if (site.failure.limit) return undefined;
  for (const mistake of keywordsOnly ? [incompletePhrase, misspeltKeyword] : mistakes) {
    for (const mend of mistake(site)) if (site.fits(mend.tokens)) return mend;
  }
  return undefined;
}
