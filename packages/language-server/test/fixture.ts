/**
 * Reads the one format of editor tests: several files in one string, with its common indentation removed.
 *
 *     //- goals.req
 *     goal «G-1» "Ride all day"
 *     //- system.req
 *     requirement SYS-1 { refines G‸-1 }
 *
 * `‸` is the cursor and `«»` mark a range. Text before the first `//-` line is `main.req`.
 */
export function parseFixture(fixture) {
  const indent = Math.min(...[...fixture.matchAll(/^ *(?=\S)/gm)].map(([spaces]) => spaces.length));
  const text = fixture
    .replace(new RegExp(`^ {0,${Number.isFinite(indent) ? indent : 0}}`, 'gm'), '')
    .replace(/^\n/, '');
  const [head, ...rest] = text.split(/^\/\/- (.+)\n?/m);
  const parts = head.trim() ? ['main.req', head, ...rest] : rest;
  const files = new Map();
  const cursors = [];
  const ranges = [];
  for (let index = 0; index < parts.length; index += 2) {
    const path = parts[index].trim();
    const opened = [];
    let plain = '';
    for (const piece of parts[index + 1].split(/([‸«»])/)) {
      if (piece === '‸') cursors.push({ path, position: positionAtEnd(plain) });
      else if (piece === '«') opened.push(ranges.push({ path, range: { start: positionAtEnd(plain) } }) - 1);
      else if (piece === '»') ranges[opened.pop()].range.end = positionAtEnd(plain);
      else plain += piece;
    }
    files.set(path, plain);
  }
  return { files, cursors, ranges };
}

export function positionAtEnd(text) {
  const lines = text.split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}
