import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answersOf } from './answers.mjs';
import { differences } from './differences.mjs';
import { node, outputOf } from './programs.mjs';
import { projectsOf, recordingOf, today, versions } from './releases.mjs';

async function brokenAnswers(recording, name, prepare?) {
  const released = JSON.parse(readFileSync(join(recording, 'answers', `${name}.json`), 'utf8'));
  const answers = await answersOf(today, recording, name, prepare);
  return answers.flatMap((now, index) => {
    const found = differences(released[index], now);
    return found.length ? { question: now.question, found, stderr: now.stderr } : [];
  });
}

function rebuildPlugin(folder) {
  rmSync(join(folder, 'lib'), { recursive: true });
  outputOf(node(folder, ['generate.mjs']));
  outputOf(node(folder, ['node_modules/typescript/bin/tsc']));
}

describe.each(versions)('stored with %s', (version) => {
  const recording = recordingOf(version);

  test.each(projectsOf(recording))('the project %s gives the same answers', async (name) => {
    expect(await brokenAnswers(recording, name)).toEqual([]);
  });

  test("the plugin gives the same answers when it is built with today's packages", async () => {
    expect(await brokenAnswers(recording, 'plugin', rebuildPlugin)).toEqual([]);
  });
});
