import { type Lexicon, rangeSigns, sharedSigns } from './lexicon.js';
import { is, isWord, makeToken, syntaxProblem, type Token } from './token.js';

const infixWords = new Set(['and', 'or', 'implies', 'in', 'then', 'else']);
const prefixWords = new Set(['not', 'if']);
const infixSymbols = new Set(['+', '*', '/', '^', '==', '!=', '<', '<=', '>', '>=', '=>', '.', ...sharedSigns]);
const openers = new Set([',', ':', '(', '[', '-']);
const operandEnds = new Set(['ID', 'true', 'false', 'none', 'NUMBER', 'UNIT', 'DATE', 'STRING', ')', ']', '}']);
const operandStarts = new Set(['NUMBER', 'DATE', 'STRING', '(', '[', '-']);

function startsOperand(token: Token | undefined): boolean {
  return token !== undefined && token.indent < 0 && (isWord(token) || operandStarts.has(token.tokenType.name));
}

/** A keyword ends an operand where it serves as a name: after a sign or an operator. */
function endsOperand(tokens: Token[], i: number, lexicon: Lexicon): boolean {
  if (operandEnds.has(tokens[i].tokenType.name)) return true;
  const before = tokens[i - 1];
  if (!isWord(tokens[i]) || !before || is(before, 'EOL') || is(before, '{')) return false;
  if (tokens[i].indent >= 0 && isWord(before) && !infixWords.has(before.image)) return false;
  if (tokens[i].indent >= 0 && operandEnds.has(before.tokenType.name)) return false;
  return (
    !isWord(before) || /^(not|and|or|implies)$/.test(before.image) || lexicon.roles().beforeFormula.has(before.image)
  );
}

/** In `not and B`, the `not` can only be a name. A language with a `not` of its own may have had such names before. */
function isNotAsName(tokens: Token[], i: number): boolean {
  if (!is(tokens[i], 'not') || !(is(tokens[i + 1], 'and') || is(tokens[i + 1], 'or'))) return false;
  const operand = tokens[i + 2];
  if (is(operand, '(')) return operand.start > tokens[i + 1].end;
  return startsOperand(operand) && isWord(operand) && !infixWords.has(operand.image);
}

/** Whether the line at `i` can only be a new statement. A half-typed line above must not swallow it. */
export function startsStatement(tokens: Token[], i: number): boolean {
  const [first, second] = [tokens[i], tokens[i + 1]];
  if (!second || second.indent >= 0 || !isWord(first)) return false;
  const name = second.tokenType.name;
  if (name === ':' || name === '{' || name === '->') return true;
  if (prefixWords.has(first.image) || infixWords.has(first.image) || first.image === 'external') return false;
  if ((name === 'as' || name === 'at') && isWord(tokens[i + 2]) && tokens[i + 2].indent < 0) return false;
  if (name === '(' || name === '[') return second.start > first.end;
  return name !== '-' && startsOperand(second) && !infixWords.has(second.image);
}

/** Whether the line that starts at `i` goes on with what the line above began, inside this bracket. */
function continues(tokens: Token[], i: number, bracket: string | undefined, lexicon: Lexicon): boolean {
  const [last, next] = [tokens[i - 1], tokens[i]];
  const [before, after] = [last.tokenType.name, next.tokenType.name];
  if (after === '}') return false;
  const isInfix = (name: string): boolean =>
    infixSymbols.has(name) || (rangeSigns.includes(name) && lexicon.operators.has(name));
  if (after === ')' || after === ']' || after === ',' || isInfix(after)) return true;
  if (infixWords.has(after) && startsOperand(tokens[i + 1])) return true;
  if (after === '-' && before === ':' && tokens[i + 1]?.start !== next.end) return false;
  if (after === '-') return bracket !== '[' || tokens[i + 1]?.start !== next.end || before === ',' || before === '[';
  if (bracket !== '[' && (after === '{' || (after === 'STRING' && isWord(last)))) return true;
  if (isInfix(before) || openers.has(before)) {
    return (
      !startsStatement(tokens, i) || (bracket === '(' && is(tokens[i + 1], ':') && (before === '(' || before === ','))
    );
  }
  const previous = last.indent < 0 ? tokens[i - 2] : undefined;
  const isOperator = infixWords.has(before)
    ? bracket === '(' || (previous !== undefined && endsOperand(tokens, i - 2, lexicon))
    : prefixWords.has(before) && (previous !== undefined || bracket === '(');
  return isOperator && !startsStatement(tokens, i);
}

/** Whether a list is never closed, if the statement seems to end before the token at `i`. */
function isUnclosedList(tokens: Token[], i: number): boolean {
  const last = tokens[i - 1];
  if (!isWord(last) && !operandEnds.has(last.tokenType.name) && !is(last, ',') && !is(last, '[')) return false;
  let depth = 0;
  for (const token of tokens.slice(i, i + 200)) {
    depth += is(token, '[') || is(token, '{') ? 1 : is(token, ']') || is(token, '}') ? -1 : 0;
    if (depth < 0) return is(token, '}');
  }
  return true;
}

/** Adds EOL where a statement ends, as common.langium describes, and EOF. */
export function withLineEnds(tokens: Token[], lexicon: Lexicon, end: number): Token[] {
  const { types } = lexicon;
  const result: Token[] = [];
  const brackets: Token[] = [];
  const innermost = (): string | undefined => brackets[brackets.length - 1]?.image;
  // Line ends also separate the elements of a list, so an unclosed one would take in the next statement.
  const closeList = (i: number): void => {
    if (innermost() !== '[' || !isUnclosedList(tokens, i)) return;
    const { end } = tokens[i - 1];
    const problem = syntaxProblem(brackets.pop()!, 'This `[` is never closed', 'Add `]` after the last value.');
    result.push(makeToken(types[']'], ']', end, end, problem));
  };
  const endStatement = (written?: Token): void => {
    const last = result.at(-1);
    if (!last || last.tokenType === types.EOL || last.tokenType === types['{']) return;
    result.push(written ?? makeToken(types.EOL, '', last.end, last.end));
  };
  const leaveUnclosedBrackets = (): void => {
    while (brackets.length > 0 && innermost() !== '{') brackets.pop();
  };
  for (let i = 0; i < tokens.length; i++) {
    if (isNotAsName(tokens, i)) Object.assign(tokens[i], { tokenType: types.ID, tokenTypeIdx: types.ID.tokenTypeIdx });
    const token = tokens[i];
    const name = token.tokenType.name;
    if (name === 'EOL') {
      endStatement(token);
      continue;
    }
    if (token.indent >= 0 && i > 0 && !continues(tokens, i, innermost(), lexicon)) {
      const leavesBrackets = brackets.length > 0 && innermost() !== '{' && (name === '}' || startsStatement(tokens, i));
      if (leavesBrackets) closeList(i);
      endStatement();
      if (leavesBrackets) leaveUnclosedBrackets();
    }
    if (name === '{' || name === '(' || name === '[') brackets.push(token);
    else if ((name === ')' || name === ']') && innermost() !== '{') brackets.pop();
    else if (name === '}') {
      leaveUnclosedBrackets();
      brackets.pop();
      endStatement();
    }
    result.push(token);
  }
  closeList(tokens.length);
  endStatement();
  result.push(makeToken(types.EOF, '', end, end));
  return result;
}
