grammar Architecture

import '../../common/src/common'

interface Message extends Statement, Named { supertypes: Path[]; fields: Field[] }
interface Property extends Statement, Named { type?: Type; value: Expression }
interface Part extends Statement, Named { component: Path; count?: Expression }
interface Port extends Statement, Named { direction: string; type: Type }
interface Connection extends Statement { from: Path; to: Path }
interface Modes extends Statement { initial: Mode[]; transitions: Transition[] }
/** Using a mode declares it. */
interface Mode extends Named {}
interface Transition { from: Mode; to: Mode; trigger?: @Named; guard?: Expression; delay?: Expression }

entry ArchitectureFile returns File: (statements+=(Header | Message | ArchitectureItem) EOL)*;

Message returns Message:
    'message' name=ID ('extends' supertypes+=Path (',' supertypes+=Path)*)? '{' (fields+=Field (',' EOL? | EOL))* '}';

ArchitectureItem returns Item:
    ItemHead ('{' (members+=(Property | Part | Port | Connection | Modes | CommonMember | ArchitectureItem) EOL)* '}')?;

Property returns Property: 'property' name=ID (':' type=Type)? '=' value=Expression;
Part returns Part: 'part' name=ID ':' component=Path ('[' count=Expression ']')?;
Port returns Port: direction=('input' | 'output') name=ID ':' type=Type;
Connection returns Connection: 'connect' from=Path '->' to=Path;
Modes returns Modes: 'modes' '{' (('initial' initial+=Mode | transitions+=Transition) EOL)* '}';
Mode returns Mode: name=ID;
Transition returns Transition:
    from=Mode '->' to=Mode
    (EOL? 'on' trigger=[Named:ID])?
    ( EOL? 'when' guard=Expression (EOL? 'after' delay=Expression)?
    | EOL? 'after' delay=Expression (EOL? 'when' guard=Expression)?
    )?;
