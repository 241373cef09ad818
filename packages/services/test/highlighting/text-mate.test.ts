import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { textMateGrammar } from '@weft-lang/services';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const grammars = languages.map(textMateGrammar);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
});

const labels = {
  'storage.type': 'kind',
  'entity.name.type': 'new',
  'entity.name.function': 'call',
  'support.type.property-name': 'key',
  'support.type': 'type',
  'keyword.other.unit': 'unit',
  'keyword.other.directive': 'directive',
  'keyword.control': 'word',
  'constant.character': 'escape',
  'variable.other.mention': 'mention',
  'variable.other.enummember': 'literal',
  variable: 'name',
  constant: 'value',
  string: 'text',
  comment: 'comment',
};

/** The tokens that VS Code's own tokenizer finds, as `label‹text›`, without punctuation. */
async function highlight(extension, text) {
  const grammar = await registry.loadGrammar(`source.weft${extension}`);
  const found = [];
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const label = Object.entries(labels).find(([scope]) => scopes.at(-1).startsWith(scope))?.[1];
      const part = line.slice(startIndex, endIndex).replace(/^[\s"/*]+|[\s"/*]+$/g, '');
      if (label && part) found.push(`${label}‹${part}›`);
    }
  }
  return found.join(' ');
}

it.each([
  [
    '.req',
    'requirement SYS-1 "Life" { refines in-use }',
    'kind‹requirement› new‹SYS-1› text‹Life› word‹refines› name‹in-use›',
  ],
  ['.req', 'software `3.1 (a)` {\nsection "A"', 'kind‹software› new‹`3.1 (a)`› kind‹section› text‹A›'],
  [
    '.req',
    'goal Größe-1 { see: true; require: 2026-11-03 }',
    'kind‹goal› new‹Größe-1› key‹see› value‹true› key‹require› value‹2026-11-03›',
  ],
  [
    '.req',
    'require f(a.in) > 9.81 m/s^2 and 5 % or 1 and x',
    'word‹require› call‹f› name‹a› name‹in› value‹9.81› unit‹m/s^2› word‹and› value‹5› unit‹%› word‹or› value‹1› word‹and› name‹x›',
  ],
  [
    '.req',
    'text: "a [[b.C]] {{ M + 1 °C }} \\{{ x }} // y"',
    'key‹text› text‹a› mention‹b.C› name‹M› value‹1› unit‹°C› escape‹\\{{› text‹x }} // y›',
  ],
  ['.req', 'text: """\n  goal G {{ open\n  """\nsee A', 'key‹text› text‹goal G {{ open› word‹see› name‹A›'],
  ['.req', 'text: "open {{ a\nsee A', 'key‹text› text‹open {{ a› word‹see› name‹A›'],
  [
    '.req',
    '// weft-ignore x: y\n/* goal\nG */ see A',
    'directive‹weft-ignore› comment‹x: y› comment‹goal› comment‹G› word‹see› name‹A›',
  ],
  [
    '.defs',
    'required attribute type: Text on goal = unit',
    'word‹required› kind‹attribute› new‹type› type‹Text› word‹on› name‹goal› name‹unit›',
  ],
  [
    '.defs',
    'type: 1\nmessage: "m"\nfn f(a: T)',
    'key‹type› value‹1› key‹message› text‹m› kind‹fn› new‹f› key‹a› name‹T›',
  ],
  [
    '.arch',
    'input tick: T\ninput: 1\nrequire input and x',
    'kind‹input› new‹tick› type‹T› key‹input› value‹1› word‹require› name‹input› word‹and› name‹x›',
  ],
  [
    '.arch',
    'initial Idle\nA -> B when x < 2 after 5 min',
    'word‹initial› name‹Idle› name‹A› name‹B› word‹when› name‹x› value‹2› word‹after› value‹5› unit‹min›',
  ],
  [
    '.risk',
    'caused by F-1 or F-2\nseverity: critical',
    'word‹caused› word‹by› name‹F-1› word‹or› name‹F-2› key‹severity› literal‹critical›',
  ],
  ['.tst', 'T-1 passed { lasted: 4 h }', 'name‹T-1› word‹passed› key‹lasted› value‹4› unit‹h›'],
  [
    '.tst',
    '  steps:\n    Use [[A]] and 5" bolts\n\n    // why\n      expect: {{ x }}\n  measure m: Time',
    'word‹steps› text‹Use› mention‹A› text‹and 5" bolts› comment‹why› word‹expect:› name‹x› kind‹measure› new‹m› type‹Time›',
  ],
])('highlights %s: %j', async (extension, text, expected) => {
  expect(await highlight(extension, text)).toBe(expected);
});
