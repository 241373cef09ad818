import ts from 'typescript';

const LOGICAL = { '&&': true, '||': false };
const SHIFTED = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const SWAPPED = { some: 'every', every: 'some' };
const TAKES_CONDITION = ['filter', 'some', 'every', 'find'];

/**
 * Writes all mutants of a file into it at once, each behind a call of `__mutant(id)`, so that one build serves them all.
 * @param mutants Gains an entry for each, whose position is its id.
 */
export function instrument(path, source, mutants) {
  const file = ts.createSourceFile(path, source, ts.ScriptTarget.Latest, true);

  const register = (node, change) => {
    const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
    const code = node.getText().replace(/\s+/g, ' ').slice(0, 90);
    return mutants.push({ path, line: line + 1, column: character + 1, code, change }) - 1;
  };

  const mutant = (node, change) => `__mutant(${register(node, change)}, true)`;

  const withChildren = (node) => {
    let [text, at] = ['', node.getStart()];
    node.forEachChild((child) => {
      text += source.slice(at, child.getStart()) + write(child);
      at = child.end;
    });
    return text + source.slice(at, node.end);
  };

  const mutated = (node) => {
    const operator = ts.isBinaryExpression(node) && node.operatorToken.getText();
    if (operator in SHIFTED) {
      const choice = `${mutant(node, SHIFTED[operator])} ? a ${SHIFTED[operator]} b : a ${operator} b`;
      return `((a, b) => ${choice})(${write(node.left)}, ${write(node.right)})`;
    }
    if (ts.isPropertyAccessExpression(node) && Object.hasOwn(SWAPPED, node.name.text)) {
      const [name, other] = [node.name.text, SWAPPED[node.name.text]];
      return `${write(node.expression)}${node.questionDotToken ? '?.' : ''}[${mutant(node, other)} ? '${other}' : '${name}']`;
    }
    if (ts.isExpressionStatement(node)) return `{ if (!${mutant(node, 'removed')}) ${withChildren(node)} }`;
    if (ts.isBlock(node) && ts.isFunctionDeclaration(node.parent) && node.parent.type?.getText().endsWith('[]'))
      return `{ if (${mutant(node.parent.name, 'returns []')}) return []; ${withChildren(node)} }`;
    return withChildren(node);
  };

  const write = (node) => {
    // What runs while a module loads cannot be switched afterwards.
    if (!ts.findAncestor(node.parent, ts.isFunctionLike)) return withChildren(node);
    // A test in which a condition always has the mutant's value cannot notice the mutant, and is not run for it.
    const isValue = ts.isBinaryExpression(node.parent) && node.parent.right === node;
    return fixedValuesFor(node).reduce((text, value) => {
      const id = register(node, String(value));
      return `(__mutant(${id}) ? ${value} : __observe(${id}, ${value}, ${isValue}, ${text}))`;
    }, mutated(node));
  };

  return withChildren(file);
}

/** The constants that a condition, or one side of `&&` or `||`, is replaced with. */
function fixedValuesFor(node) {
  const { parent } = node;
  if (ts.isIfStatement(parent) && parent.expression === node) return [true, false];
  if (ts.isConditionalExpression(parent) && parent.condition === node) return [true, false];
  if (ts.isArrowFunction(parent) && parent.body === node && !ts.isBlock(node)) {
    const callee = ts.isCallExpression(parent.parent) && parent.parent.expression;
    if (callee && ts.isPropertyAccessExpression(callee) && TAKES_CONDITION.includes(callee.name.text))
      return [true, false];
  }
  const operator = ts.isBinaryExpression(parent) && node !== parent.operatorToken && parent.operatorToken.getText();
  return operator in LOGICAL ? [LOGICAL[operator]] : [];
}
