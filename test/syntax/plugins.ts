import { defineLanguage } from '@weft-lang/services';
import { createServicesForGrammar, interpretAstReflection } from 'langium/grammar';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const common = readFileSync(join(import.meta.dirname, '../../packages/common/src/common.langium'), 'utf8');

/** The rules of a file of decisions, whose bodies may hold these members. */
export const withMembers = (members) => `
entry DecisionsFile returns File: (statements+=(Header | Decision) EOL)*;
Decision returns Item: ItemHead ('{' (members+=(${members} | CommonMember) EOL)* '}')?;
`;

/** What a plugin with these rules gives to `defineLanguage`. Each node of its own goes to `onNode`, and becomes no fact. */
export async function sourceOf(rules, onNode = () => {}) {
  const { Grammar } = await createServicesForGrammar({ grammar: `grammar Decisions\n${rules}\n${common}` });
  const reflection = interpretAstReflection(Grammar);
  return {
    name: 'decisions',
    extension: '.adr',
    vocabulary: { kinds: [{ name: 'decision', description: 'A choice.' }] },
    rules: [],
    grammar: () => Grammar,
    reflection: function () {
      return reflection;
    },
    lowering: new Proxy({}, { get: () => (node, lower) => void onNode(node, lower) }),
  };
}

export const pluginOf = async (rules, onNode) => defineLanguage(await sourceOf(rules, onNode));
