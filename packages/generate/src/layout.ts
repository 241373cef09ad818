import { nounOf } from '@weft-lang/model';
import { type CompositeGeneratorNode, type Generated, joinToNode, toString } from 'langium/generate';
import type { Declared } from './plan/plan.js';

const LONGEST_REMARK = 240;

/** Text that is safe inside a block comment: one line, with no comment bracket, trigraph or invisible control. */
export function remark(text: string): string {
  const characters = [...text.slice(0, LONGEST_REMARK * 2).replace(/[\s\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ')];
  const shown = characters.length > LONGEST_REMARK ? [...characters.slice(0, LONGEST_REMARK), '...'] : characters;
  return shown.join('').replace(/(?<=\*)(?=\/)|(?<=\/)(?=\*)|(?<=\?)(?=\?)/g, ' ');
}

/** Names no line, since every edit above a declaration would then make the output stale. */
export function originComment({ origin, note }: Declared): string {
  const place = origin.file.builtIn ? 'built into Weft' : `in ${origin.file.path}`;
  return `/** ${note ? `${remark(note)}, from` : 'From'} ${remark(`${nounOf(origin)} ${origin.id} ${place}`)} */`;
}

export function lines(parts: Generated[]): CompositeGeneratorNode | undefined {
  return joinToNode(parts, { appendNewLineIfNotEmpty: true, skipNewLineAfterLastItem: true });
}

/** The same bytes on every system, with an empty line between blocks. */
export function fileText(blocks: Generated[]): string {
  const texts = blocks.map((block) =>
    toString(block ?? '')
      .replaceAll('\r\n', '\n')
      .trimEnd(),
  );
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}

export function banner(target: string): string {
  return `/* Written by "weft generate ${target}". Do not edit: change the Weft files, and run it again. */`;
}

export const STEP_RULE = `Lets time pass, takes in the inputs that have arrived, and makes the first transition that is due.`;
