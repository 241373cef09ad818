import { withMembers } from './plugins.js';

/** A plugin's grammar for each feature of Langium's grammar language, with members that use it. */
export const features = [
  {
    name: 'data type rules',
    rules: `A: 'final' flag=Flag | 'votes' count=Count | 'big' big=Big | 'due' day=Day | 'path' path=Dotted
        | 'level' level=Level | 'signed' numbers+=Balance (',' numbers+=Balance)* | 'skip' Dotted seen?=Flag;
      Flag returns boolean: 'true' | 'false';
      Count returns number: NUMBER;
      Big returns bigint: NUMBER;
      Day returns Date: DATE;
      Dotted returns string: ID Dot*;
      fragment Dot returns string: '.' (ID | Count);
      type Grade = 'low' | 'high';
      Level returns Grade: 'low' | 'high';
      Balance returns number: '-'? Count;`,
    members: [
      ...['final false', 'final true', 'votes 12', 'votes 0', 'big 12345678901234567890', 'due 2026-11-03'],
      ...['path a.`b c`.007', 'level low', 'signed -1.5, 0, 2e3', 'skip a.b false'],
    ],
  },
  {
    name: 'own terminals',
    rules: `A: 'a' values+=(BOOL | HEX | INT | HUGE | STAMP | TICKET)+ | 'version' version=Version;
      Version returns string: INT '.' INT;
      terminal BOOL returns boolean: /true|false/;
      terminal HEX returns number: '0x' DIGIT+;
      terminal HUGE returns bigint: /\\d{20,}/;
      terminal STAMP returns Date: /\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\dZ/;
      terminal INT returns number: /\\d+/;
      terminal TICKET: '#' DIGIT+;
      terminal fragment DIGIT: '0'..'9' | 'a'..'f';`,
    members: ['a false true 0x1f 007 123456789012345678901 2026-11-03T10:00Z #12', 'version 01.20', 'require true'],
  },
  {
    name: 'hidden terminals',
    rules: `A: 'a' names+=ID+; hidden terminal REMARK: /%[^\\n]*\\n?/; hidden terminal ASIDE: /<<[\\s\\S]*?>>/;`,
    members: ['a b << c >> d % e', 'a f'],
  },
  {
    name: 'actions',
    rules: `A: 'sum' sum=Sum | 'list' list=List | 'retyped' x=ID ({infer Marked} '!' marks+=ID*)? | 'wrapped' inner=Wrapped;
      Sum infers Term: Atom ({infer Plus.left=current} '+' right=Atom)*;
      List infers Term: Atom ({infer Many.items+=current} (',' items+=Atom)+)?;
      Atom infers Term: {infer Leaf} name=ID loud?='!'? | '(' Sum ')';
      Wrapped: '<' Atom '>' tail=ID?;`,
    members: ['sum a + (b! + c) + d', 'sum (a)', 'list a, b, c', 'retyped a ! b c', 'retyped a', 'wrapped <a> b'],
  },
  {
    name: 'rules called with no assignment',
    rules: `A: 'a' tags+=ID first=ID? urgent?='!'? Rest; Rest: ':' (tags+=ID)* ('=' first=ID)?;`,
    members: ['a b : c d', 'a b c ! : d = e', 'a b c : d'],
  },
  {
    name: 'fragments',
    rules: `A: 'a' Names ('with' Flags)?; fragment Names: names+=ID (',' Names)?; fragment Flags: x?='x'? y?='y';`,
    members: ['a b, c, d with x y', 'a b with y', 'a b'],
  },
  {
    name: 'unordered groups',
    rules: `A: 'a' ('by' who=Path & 'cost' cost=Expression & draft?='draft' & 'sub' '(' sub=A ')')
      | 'b' '{' (('x' x=ID EOL) & ('y' y=Expression EOL)) '}';`,
    members: [
      ...['a by b.c cost (1 + f(2)) draft', 'a draft cost x by b', 'a draft', 'a by b sub (a by c draft) draft'],
      ...['b { y 1 + 2; x c }', 'b { x c; y d }', 'a cost x', 'a cost x'],
    ],
  },
  {
    name: 'parameters and guards',
    rules: `A: 'long' b=B<true, false> | 'short' b=B<Other=true, Long=false> | 'both' b=B<true, true>;
      B<Long, Other>: name=ID (<Long> ':' type=ID) (<Long & !Other> '!' marks+=ID)* (<Long | Other> '=' c=C<Other>)?
        (<Long & Other> '@' ats+=ID)+;
      C<Other>: <Other> x=ID | <!Other> y=ID | n=NUMBER;`,
    members: ['long a: b ! c ! d = e', 'short a = e', 'short a = 1', 'both a: b @ c @ d'],
  },
  {
    name: 'infix rules',
    rules: `A: 'a' value=Chain; infix Chain on Link2: right assoc '^^' > '~' | '%' > 'unless';
      Link2: name=ID | '(' inner=Chain ')';`,
    members: ['a b', 'a b ~ c % d ^^ e ^^ f unless (g unless h) unless i'],
  },
  {
    name: 'references',
    rules: `A: 'one' one=[Named:ID] | 'plain' plain=[Own] | 'deep' deep+=[Named:Dotted] (',' deep+=[Named:Dotted])*
        | 'all' all=[+Named:ID] | 'own' own=Own;
      Own: name=ID;
      Dotted returns string: ID ('.' ID)*;`,
    members: ['one `a b`', 'plain `c`', 'deep a.b, c', 'all a', 'own c'],
  },
  {
    name: 'default values',
    rules: `interface A extends Statement { n: number = 3; s: string = 'x'; b: boolean = true; list: string[] = ['p', 'q']; o?: string }
      interface Sub extends A { more: number = 4 }
      A returns A: 'a' ('n' n=Count)? ('list' list+=ID (',' list+=ID)*)? ({Sub} '!')?;
      Count returns number: NUMBER;`,
    members: ['a', 'a n 0', 'a list r, s', 'a !'],
  },
]
  .map(({ name, rules, members }) => ({
    name,
    rules: withMembers('A') + rules,
    text: `decision D {\n  ${members.join('\n  ')}\n}\n`,
  }))
  .concat({
    name: 'EOF',
    rules: `entry F returns File: (statements+=Decision EOL)+ EOF; Decision returns Item: ItemHead;`,
    text: 'decision A\ndecision B "b"\n',
  });
