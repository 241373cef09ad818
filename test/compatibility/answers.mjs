import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { dataOf } from './outputs.mjs';
import { node, weft } from './programs.mjs';
import { inCopyOf } from './releases.mjs';

/**
 * Runs the commands of `questions/NAME.txt` in turn, in one copy of `projects/NAME`. Each answer has the exit status,
 * the output as far as it is data, and the stored files that the command has changed.
 */
export function answersOf(checkout, recording, name, prepare = () => {}) {
  const project = join(recording, 'projects', name);
  const baseline = join(recording, 'baselines', name);
  const questions = readFileSync(join(recording, 'questions', `${name}.txt`), 'utf8');
  return inCopyOf(project, checkout, async (folder) => {
    if (existsSync(baseline)) {
      cpSync(baseline, folder, { recursive: true });
      commitAs('v1', folder);
      cpSync(project, folder, { recursive: true });
    }
    prepare(folder);
    const answers = [];
    for (const question of questions.trim().split('\n')) {
      const isRepeated = answers.some((earlier) => earlier.question === question);
      answers.push(await answer(checkout, folder, question, isRepeated));
    }
    return answers;
  });
}

async function answer(checkout, folder, question, isRepeated) {
  const [program, ...args] = question.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  const before = storedFiles(folder);
  const { status, stdout, stderr } = program === 'weft' ? await weft(checkout, folder, args) : node(folder, args);
  const after = storedFiles(folder);
  const changed = [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path))
    // An import may migrate its record, once.
    .filter((path) => isRepeated || !path.includes('.weft-import/'))
    .sort();
  return { question, status, changed, output: dataOf(question, stdout, folder), stderr };
}

function storedFiles(cwd) {
  const paths = globSync('**', { cwd, dot: true, ignore: ['node_modules', '.git', 'out', '**/.weft-cache'] });
  return new Map(paths.map((path) => [path, readFileSync(join(cwd, path), 'latin1')]));
}

function commitAs(tag, cwd) {
  const settings = ['user.name=Author', 'user.email=author@example.com', 'commit.gpgsign=false', 'tag.gpgsign=false'];
  const git = (...args) => execFileSync('git', [...settings.flatMap((one) => ['-c', one]), ...args], { cwd });
  git('init', '--quiet', '--initial-branch=main');
  git('add', '--all', '--', '.', ':!node_modules');
  git('commit', '--quiet', '--message=Baseline');
  git('tag', tag);
}
