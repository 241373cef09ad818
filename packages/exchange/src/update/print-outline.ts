import { STEP } from '../delivery/write-weft.js';
import type { Block, Body } from './outline.js';

export function printFile(body: Body): string {
  const lines = printBlocks(body, '');
  return lines && `${lines}\n`;
}

/** The blocks as they stand after every change. */
export function currentBlocks({ blocks, leading }: Body): Block[] {
  const isNested = (block: Block): boolean => block.body !== undefined && !/^document\b(?!_)/.test(block.body.head!);
  const first = blocks.findIndex(isNested);
  const at = first < 0 ? blocks.length : first;
  const withFollowers = (block: Block): Block[] => [block, ...(block.followers ?? [])];
  return [...blocks.slice(0, at), ...leading, ...blocks.slice(at)].flatMap(withFollowers).filter(({ gone }) => !gone);
}

function printBlocks(body: Body, indent: string): string {
  return currentBlocks(body)
    .map((block, index) => {
      const above = block.above.map((comment) => `${indent}${reindent(comment, block.indent, indent)}\n`).join('');
      return `${index > 0 && block.blankBefore ? '\n' : ''}${above}${indent}${printBlock(block, indent)}${block.beside}`;
    })
    .join('\n');
}

function printBlock({ source, body, indent: was }: Block, indent: string): string {
  if (!body?.touched) return typeof source === 'string' ? reindent(source, was, indent) : source(indent);
  const inner = printBlocks(body, indent + STEP);
  const head = reindent(body.head!, was, indent);
  return inner === '' && body.beside === '' ? head : `${head} {${body.beside}\n${inner && `${inner}\n`}${indent}}`;
}

/** Shifts every line alike or none, since the indentation within a long text or below `steps:` has meaning. */
function reindent(source: string, from: string, to: string): string {
  if (from === to || !source.includes('\n')) return source;
  const [first, ...rest] = source.split('\n');
  if (!rest.every((line) => line.startsWith(from) || line.trim() === '')) return source;
  return [first, ...rest.map((line) => (line.trim() === '' ? line : to + line.slice(from.length)))].join('\n');
}
