// Turns a release's API report into a program that compiles only if today's package still keeps to it.
//
// Each exported declaration `X` is renamed `Released_X`, and `X` is imported from today's package. A released declaration
// thus refers to today's types, and tsc compares one level at a time. Comparing whole graphs would not do: a class with
// private members fits no copy of itself, and one harmless new field would fail every type that leads to it.
//
// The program makes three sorts of demand.
// - `Received_X`: today's X fits the released one. So no union has grown, and no function asks for more.
// - `Made_X`: the released X fits today's. So an object that a program builds needs no new field.
// - `Kept_X`: a pair for `losses.mjs`, since an optional member can vanish and leave both of the above true.
import ts from 'typescript';

const PRELUDE = `
type Fits<Given extends Wanted, Wanted> = Given;
// tsc compares the parameters of methods both ways, and those of properties soundly.
type Strict<T> = T extends (...args: never) => unknown ? T : { [K in keyof T]: AsProperty<T[K]> };
type AsProperty<T> = T extends (...args: infer Args) => infer Result ? (...args: Args) => Result : T;`;

const kept = (name, released, now) => `type Kept_${name} = [${released}, ${now}];`;
const received = (name, released, now) => `type Received_${name} = Fits<${now}, Strict<${released}>>;`;
const made = (name, released, now) => `type Made_${name} = Fits<${released}, Strict<${now}>>;`;

/**
 * @param report Declarations, after a comment that names their entry point.
 * @param madeByWeft The types that a program only receives, which may therefore gain required fields.
 */
export function demandsOf(report, madeByWeft) {
  const specifier = report.slice('// '.length, report.indexOf('\n'));
  const { statements } = ts.createSourceFile('report.d.ts', report, ts.ScriptTarget.Latest, true);
  const exported = exportedNames(statements);
  const lines = statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return [];
    if (ts.isImportDeclaration(statement)) return statement.getText();
    const local = nameOf(statement);
    const name = exported.get(local);
    if (ts.isModuleDeclaration(statement) && local.endsWith('Ast'))
      return [declared(statement, local), ...demandsOnTree(statement, statements)];
    if (!name) return declared(statement, local);
    return [
      `import { ${name} as ${local} } from '${specifier}';`,
      declared(statement, `Released_${name}`),
      ...demandsOn(statement, name, madeByWeft),
    ];
  });
  return [`import * as Now from '${specifier}';`, PRELUDE, ...lines].join('\n');
}

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;

const isValue = (statement) => ts.isFunctionDeclaration(statement) || ts.isVariableStatement(statement);

const declared = (statement, name) =>
  statement.getText().replace(/^(?:export |declare )*(\w+) \w+/, `declare $1 ${name}`);

/** The name that the package exports, by the name in the report. */
function exportedNames(statements) {
  return new Map(
    statements.flatMap((statement) => {
      if (ts.isExportDeclaration(statement))
        return statement.exportClause.elements.map(({ propertyName, name }) => [
          (propertyName ?? name).text,
          name.text,
        ]);
      return statement.getText().startsWith('export ') ? [[nameOf(statement), nameOf(statement)]] : [];
    }),
  );
}

function demandsOn(statement, name, madeByWeft) {
  const demandsFor = (checks, form) =>
    checks.map((check) => check(name, form(`Released_${name}`), form(`Now.${name}`)));
  if (isValue(statement)) return demandsFor([kept, received], (value) => `typeof ${value}`);

  const bounds = statement.typeParameters?.map(({ constraint }) => constraint?.getText() ?? 'unknown');
  const instance = (type) => (bounds ? `${type}<${bounds}>` : type);
  if (name.endsWith('AstReflection')) return demandsFor([kept], instance);
  if (/^(?!Lowering).+Visitor$/.test(name)) return demandsFor([kept, needsNoNewCase], instance);
  if (ts.isClassDeclaration(statement))
    return [...demandsFor([kept, received], instance), ...demandsOnConstructor(statement, name)];
  return demandsFor(madeByWeft.includes(name) ? [kept, received] : [kept, received, made], instance);
}

const needsNoNewCase = (name, released, now) => made(name, `Pick<${now}, keyof ${released}>`, now);

function demandsOnConstructor({ members }, name) {
  if (!members.some(ts.isConstructorDeclaration)) return [];
  const [released, now] = [`Released_${name}`, `Now.${name}`].map((type) => `ConstructorParameters<typeof ${type}>`);
  return [kept(`new_${name}`, released, now), `type Made_new_${name} = Fits<${released}, ${now}>;`];
}

/** A generated syntax tree grows with its grammar, so its unions may widen. It only must not lose anything. */
function demandsOnTree(namespace, statements) {
  const tree = namespace.name.text;
  return namespace.body.statements[0].exportClause.elements.flatMap(({ propertyName, name }) =>
    statements
      .filter((statement) => nameOf(statement) === (propertyName ?? name).text)
      .map((statement) => {
        const [label, query] = isValue(statement) ? ['value_', 'typeof '] : ['', ''];
        return kept(`${tree}_${label}${name.text}`, `${query}${tree}.${name.text}`, `${query}Now.${tree}.${name.text}`);
      }),
  );
}
