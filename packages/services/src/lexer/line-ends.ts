import type { Lexicon } from './lexicon.js';
import { is, isWord, makeToken, type Token } from './token.js';

const infixWords = new Set(['and', 'or', 'implies', 'in', 'then', 'else']);
const prefixWords = new Set(['not', 'if']);
const infixSymbols = new Set(['+', '*', '/', '^', '==', '!=', '<', '<=', '>', '>=', '=', '=>', '->', '.']);
const openers = new Set([',', ':', '(', '[', '-']);
const operandEnds = new Set(['NUMBER', 'UNIT', 'DATE', 'STRING', ')', ']', '}']);
const operandStarts = new Set(['NUMBER', 'DATE', 'STRING', '(', '[', '-']);

function startsOperand(token: Token | undefined): boolean {
  return token !== undefined && token.indent < 0 && (isWord(token) || operandStarts.has(token.tokenType.name));
}

/** Whether the line at `i` can only be a new statement. A half-typed line above must not swallow it. */
export function startsStatement(tokens: Token[], i: number): boolean {
  const [first, second] = [tokens[i], tokens[i + 1]];
  if (!second || second.indent >= 0 || !isWord(first)) return false;
  const name = second.tokenType.name;
  if (name === ':' || name === '{' || name === '->') return true;
  if (prefixWords.has(first.image) || infixWords.has(first.image) || first.image === 'external') return false;
  if (name === '(' || name === '[') return second.start > first.end;
  return name !== '-' && startsOperand(second) && !infixWords.has(second.image);
}

/** Whether the line that starts at `i` goes on with what the line above began, inside this bracket. */
function continues(tokens: Token[], i: number, bracket: string | undefined): boolean {
  const [last, next] = [tokens[i - 1], tokens[i]];
  const [before, after] = [last.tokenType.name, next.tokenType.name];
  if (after === '}') return false;
  if (after === ')' || after === ']' || after === ',' || infixSymbols.has(after)) return true;
  if (infixWords.has(after) && startsOperand(tokens[i + 1])) return true;
  if (after === '-') return bracket !== '[' || tokens[i + 1]?.start !== next.end || before === ',' || before === '[';
  if (bracket !== '[' && (after === '{' || (after === 'STRING' && isWord(last)))) return true;
  if (infixSymbols.has(before) || openers.has(before)) {
    return (
      !startsStatement(tokens, i) || (bracket === '(' && is(tokens[i + 1], ':') && (before === '(' || before === ','))
    );
  }
  const previous = last.indent < 0 ? tokens[i - 2] : undefined;
  const isOperator = infixWords.has(before)
    ? bracket === '(' || (previous !== undefined && (isWord(previous) || operandEnds.has(previous.tokenType.name)))
    : prefixWords.has(before) && (previous !== undefined || bracket === '(');
  return isOperator && !startsStatement(tokens, i);
}

/** Adds EOL where a statement ends, as common.langium describes, and EOF. */
export function withLineEnds(tokens: Token[], { types }: Lexicon, end: number): Token[] {
  const result: Token[] = [];
  const brackets: string[] = [];
  const endStatement = (written?: Token): void => {
    const last = result.at(-1);
    if (!last || last.tokenType === types.EOL || last.tokenType === types['{']) return;
    result.push(written ?? makeToken(types.EOL, '', last.end, last.end));
  };
  const leaveUnclosedBrackets = (): void => {
    while (brackets.length > 0 && brackets.at(-1) !== '{') brackets.pop();
  };
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const name = token.tokenType.name;
    if (name === 'EOL') {
      endStatement(token);
      continue;
    }
    if (token.indent >= 0 && i > 0 && !continues(tokens, i, brackets.at(-1))) {
      endStatement();
      if (brackets.at(-1) !== '{' && startsStatement(tokens, i)) leaveUnclosedBrackets();
    }
    if (name === '{' || name === '(' || name === '[') brackets.push(name);
    else if ((name === ')' || name === ']') && brackets.at(-1) !== '{') brackets.pop();
    else if (name === '}') {
      leaveUnclosedBrackets();
      brackets.pop();
      endStatement();
    }
    result.push(token);
  }
  endStatement();
  result.push(makeToken(types.EOF, '', end, end));
  return result;
}
