// What every Weft language shares. A language imports this file and adds an entry rule and an item rule:
//
//   entry DecisionsFile returns File: (statements+=(Header | Decision) EOL)*;
//   Decision returns Item: ItemHead ('{' (members+=CommonMember EOL)* '}')?;
//
// Three conventions hold for all grammars.
// - Every keyword also matches ID. Three tokens must be able to tell an alternative from the others. Where they fit
//   several, the one that reads a keyword as a keyword wins, then the one that fits longer, then the first.
// - EOL stands for `;` or for a line end that does not continue. There is one before each `}` and at the end of
//   the file, and none after `{`.
// - The loop of the entry rule, and a loop that follows `{`, hold one statement a turn, and read all up to the end
//   of the file or the `}`. After a syntax error the parser goes on with their next turn.

interface File { statements: Statement[] }
interface Statement {}
/** The target of every cross-reference, in whichever language it is declared. */
interface Named { name?: string }

interface Package extends Statement { path: Path }
interface Import extends Statement, Named { package?: Path; source?: string; revision?: string }

Header returns Statement: Package | Import;
Package returns Package: 'package' path=Path;
Import returns Import: 'import' (package=Path ('as' name=ID)? | source=STRING ('at' revision=STRING)? 'as' name=ID);

interface Item extends Statement, Named { kind: string; title?: Text; members: Statement[] }
interface Assignment extends Statement { key: string; value: Expression }
interface Link extends Statement { words: string[]; targets: (Path | External)[]; presence?: PresenceCondition }
interface Constraint extends Statement { condition: Expression }
/** A member of an item. Any other statement may end in one, under the name `presence`. */
interface PresenceCondition extends Statement { condition: Expression }

fragment ItemHead: kind=ID name=ID title=Text?;
CommonMember returns Statement: Link | Constraint | Assignment | PresenceCondition;
Assignment returns Assignment: key=ID ':' value=Expression;
Constraint returns Constraint: 'require' condition=Expression;
PresenceCondition returns PresenceCondition: 'when' condition=Expression;
Link returns Link:
    ( words+=('refines' | 'evolves' | 'mitigates' | 'includes' | 'satisfies' | 'affects' | 'verifies' | 'see')
    | words+='conflicts' words+='with'
    | words+='applicable' words+='for'
    | words+='depends' words+='on'
    ) targets+=(External | Path) (',' targets+=(External | Path))* (',' | presence=PresenceCondition)?;
/** For a link of a language's own. */
fragment LinkTargets: targets+=(External | Path) (',' targets+=(External | Path))* ','?;

/** A qualified name. Each segment is a reference of its own. */
interface Path { segments: Segment[] }
interface Segment { target: @Named }

Path returns Path: segments+=Segment ('.' segments+=Segment)*;
Segment returns Segment: target=[Named:ID];

interface Field extends Named { type: Type }
interface Type { factors: TypeFactor[]; suffixes: string[] }
interface TypeFactor { operator?: string; path: Path; negative: boolean; power?: string }

Field returns Field: name=ID ':' type=Type;
Type returns Type: factors+=TypeFactor factors+=NextTypeFactor* (suffixes+='[' ']' | suffixes+='?')*;
TypeFactor returns TypeFactor: TypePower;
NextTypeFactor returns TypeFactor: operator=('*' | '/') TypePower;
fragment TypePower: path=Path ('^' negative?='-'? power=NUMBER)?;

interface Expression {}
interface Conditional extends Expression { condition: Expression; whenTrue: Expression; whenFalse: Expression }
interface Lambda extends Expression, Named { body: Expression }
interface Binary extends Expression { left: Expression; operator: string; right: Expression }
interface Unary extends Expression { operator: string; operand: Expression }
interface MemberAccess extends Expression { receiver: Expression; member: @Named }
interface Call extends Expression { callee: Expression; arguments: Expression[] }
interface Parenthesized extends Expression { value: Expression }
interface NumberLiteral extends Expression { digits: string; unit?: string }
interface DateLiteral extends Expression { value: string }
interface WordLiteral extends Expression { word: string }
/** `source` is the literal as written, with its quotes. */
interface Text extends Expression { source: string }
interface External extends Expression { source: string }
interface ListLiteral extends Expression { elements: Expression[] }
interface RecordLiteral extends Expression { fields: Assignment[] }
interface NameUse extends Expression { target: @Named }

Expression returns Expression:
    {Conditional} 'if' condition=Expression 'then' whenTrue=Expression 'else' whenFalse=Expression
    | {Lambda} name=ID '=>' body=Expression
    | Logic;
infix Logic on Negation returns Binary: 'and' > 'or' > right assoc 'implies';
Negation returns Expression: {Unary} operator='not' operand=Negation | Arithmetic;
// After `as`, the scanner reads a whole unit such as `km/h` as one name.
infix Arithmetic on Signed returns Binary:
    'at' > '*' | '/' > '+' | '-' > '±' | '+-' | '+/-' > '..' > 'as' > '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in';
Signed returns Expression:
    {Unary} operator=('-' | '+') operand=Signed
    | Primary
      ({MemberAccess.receiver=current} '.' member=[Named:ID]
      | {Call.callee=current} '(' (arguments+=Expression (',' arguments+=Expression)* ','?)? ')'
      )*
      ({Binary.left=current} operator='^' right=Signed)?;
Primary returns Expression:
    Text
    | External
    | {NumberLiteral} digits=NUMBER unit=UNIT?
    | {DateLiteral} value=DATE
    | {WordLiteral} word=('true' | 'false' | 'none')
    | {NameUse} target=[Named:ID]
    | {Parenthesized} '(' value=Expression ')'
    | {ListLiteral} '[' (elements+=Expression ((',' | EOL) elements+=Expression)* ','?)? ']'
    | {RecordLiteral} '{' (fields+=Assignment (',' EOL? | EOL))* '}';
Text returns Text: source=STRING;
External returns External: 'external' source=STRING;

// The scanner of @weft-lang/services reads these. The patterns give their shape, without the context they need.
terminal EOL: /;|\r\n?|\n/;
terminal DATE returns string: /\d{4}-\d{2}-\d{2}/;
terminal NUMBER returns string: /\d+(\.\d+)?([eE][+-]?\d+)?/;
terminal ID: /[A-Za-z_]\w*(-\w+)*|`[^`\r\n]+`/;
/** Only after a number, on its line. */
terminal UNIT: /[A-Za-z%°µ]\w*(\^-?\d+)?([*\/][A-Za-z%°µ]\w*(\^-?\d+)?)*/;
terminal STRING: /"""[\s\S]*?"""|"(\\.|[^"\\\r\n])*"/;
/** Only after a keyword and a colon that end their line: the lines below that are indented deeper. */
terminal OUTLINE: /(\r?\n[ \t]+[^\r\n]*)+/;
hidden terminal SPACE: /[ \t]+/;
hidden terminal LINE_COMMENT: /\/\/[^\r\n]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
