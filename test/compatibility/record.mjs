// Records what a release offers and answers: node test/compatibility/record.mjs BUILT_CHECKOUT_OF_THE_RELEASE
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { answersOf } from './answers.mjs';
import { entryPointsOf, offerOf } from './offer.mjs';
import { projectsOf, recordingOf } from './releases.mjs';

if (!process.argv[2]) throw new Error('Name the folder of a built checkout of the release.');
const release = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(release, 'packages/cli/package.json'), 'utf8'));
const recording = recordingOf(version);

function write(path, text) {
  mkdirSync(dirname(join(recording, path)), { recursive: true });
  writeFileSync(join(recording, path), `${text}\n`);
}

write('offer.txt', (await offerOf(release)).join('\n'));

for (const { specifier, report } of entryPointsOf(release).filter(({ report }) => report)) {
  const [, code] = /```ts\n(.*)```/s.exec(readFileSync(join(release, 'api', `${report}.api.md`), 'utf8'));
  const lines = code.split('\n').filter((line) => !/^\s*(\/\/|\/?\*|$)/.test(line));
  write(`api/${report}.txt`, [`// ${specifier}`, ...lines].join('\n'));
}

for (const name of projectsOf(recording)) {
  const answers = (await answersOf(release, recording, name)).map((answer) => ({ ...answer, stderr: undefined }));
  write(`answers/${name}.json`, JSON.stringify(answers, null, 1));
}
