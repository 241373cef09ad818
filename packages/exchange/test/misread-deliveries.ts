// Deliveries that the first release misread. `misread-imports.json` holds what it made of them with the word `shall`.
import iconv from 'iconv-lite';
import { needsJson, reqif } from './deliveries.js';
import { formatted, rich, STRUCK, workbook } from './workbook.js';

/** In each, the first two items have the same misread text, and the third has `word`. */
export const misread = {
  'plain.csv': (word) =>
    `ID,Text,Cause\nA-1,It holds 2*m*g.,a*b*c\nA-2,It holds 2*m*g.,\nA-3,It ${word} stop.,\n,"No ID:\n> 5 A",\n`,
  'polish.csv': (word) =>
    iconv.encode(
      `ID;Text;Wyjątek\nA-1;It holds w ciągu;ciąg a\nA-2;It holds w ciągu;\nA-3;It ${word} stop.;\n`,
      'cp1250',
    ),
  'book.xlsx': (word, shareFormat = '0%') => {
    const [id, share] = ['"A-"0', shareFormat].map((format) => (value) => formatted(value, { format }));
    const text = rich('It holds ', [STRUCK, '7'], '5 m.');
    const rows = [
      ['ID', 'Text', 'Check', '', 'Share'],
      ['', '', 'Method', 'Level'],
      [id(1), text, 'test', 'unit', share(0.05)],
      [id(2), text, '', 'unit', share(0.5)],
      [id(3), `It ${word} stop.`],
      [id(4), 'It is gone.'].map((cell) => ({ ...(cell.value ? cell : { value: cell }), font: STRUCK })),
    ];
    return workbook({ List: { rows, merges: ['A1:A2', 'B1:B2', 'C1:D1', 'E1:E2', 'C3:C4'] } });
  },
  'module.reqif': (word) => {
    const text = 'It holds 10 <font face="Symbol">m</font>s.';
    const texts = [text, text, `It ${word} stop.`];
    return reqif(texts.map((each, index) => ({ uid: `o${index}`, id: `A-${index + 1}`, text: each })));
  },
  'needs.json': (word) => {
    const contents = ['It holds ``a`` 2*m*g.', 'It holds ``a`` 2*m*g.', `It ${word} stop.`];
    return needsJson(contents.map((content, index) => ({ id: `A-${index + 1}`, content })));
  },
};
