import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { fencesOf } from './pages.js';

/**
 * Does what docs/tutorial.md says, in an empty folder. A block with a title is added to that file, a `diff` block changes
 * it, and in a `console` block each line after `$ ` is run and must print what follows it.
 */
export function followTutorial(folder, bin) {
  const identity = {
    GIT_AUTHOR_NAME: 'Author',
    GIT_AUTHOR_EMAIL: 'author@example.com',
    GIT_COMMITTER_NAME: 'Author',
    GIT_COMMITTER_EMAIL: 'author@example.com',
  };
  const env = { ...process.env, ...identity, NO_COLOR: '1', PATH: bin + delimiter + process.env.PATH };
  let commands = 0;
  for (const { type, title, content } of fencesOf('docs/tutorial.md')) {
    if (type === 'diff') {
      const side = (sign) =>
        content
          .split('\n')
          .filter((line) => line.startsWith(sign))
          .map((line) => line.slice(1))
          .join('\n');
      const text = readFileSync(join(folder, title), 'utf8');
      expect(text).toContain(side('-'));
      writeFileSync(
        join(folder, title),
        text.replace(side('-'), () => side('+')),
      );
    } else if (title) appendFileSync(join(folder, title), content);
    for (const step of type === 'console' ? content.split(/^\$ /m).slice(1) : []) {
      const [command, ...output] = step.split('\n');
      const { stdout } = spawnSync('bash', ['-c', `exec 2>&1; ${command}`], { cwd: folder, env, encoding: 'utf8' });
      expect(`$ ${command}\n${stdout}`.trim()).toBe(`$ ${command}\n${output.join('\n')}`.trim());
      commands++;
    }
  }
  expect(commands).toBeGreaterThan(5);
}
