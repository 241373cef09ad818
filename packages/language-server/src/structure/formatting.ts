import { format } from '@weft-lang/services';
import type { Feature } from '../feature.js';
import { rangeOf } from '../positions.js';
import { difference } from '../text-edits.js';

/** The layout is the same for everyone, so the editor's options count for nothing. */
export const formatting: Feature = (server) => {
  server.connection.onDocumentFormatting(
    server.inDocument(({ file, language }) => {
      if (!language || file.library) return null;
      const { text } = format(language, file.text);
      return difference(file.text, text).map((one) => ({ range: rangeOf(file, one), newText: one.text }));
    }),
  );
  return { documentFormattingProvider: true };
};
