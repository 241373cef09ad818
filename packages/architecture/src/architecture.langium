grammar Architecture

import '../../common/src/common'

interface Message extends Statement, Named { supertypes: Path[]; fields: Field[] }
interface Property extends Statement, Named { type?: Type; value: Expression }
/** A property without a value. */
interface OpenProperty extends Statement, Named { type?: Type }
/** A new value for an inherited property. */
interface Override extends Statement, Named { value: Expression }
/** It takes exactly one base. The grammar reads any number, so that the lowering can say so. */
interface Extension extends Statement { bases: Path[] }
interface Part extends Statement, Named {
    component: Path; count?: Expression; body?: PartBody; presence?: PresenceCondition
}
interface PartBody { members: Statement[] }
interface Port extends Statement, Named { direction: string; type: Type }
interface Connection extends Statement { from: Path; to: Path; presence?: PresenceCondition }
interface Modes extends Statement { initial: Mode[]; transitions: Transition[] }
/** Using a mode declares it. */
interface Mode extends Named {}
interface Transition { from: Mode; to: Mode; trigger?: @Named; guard?: Expression; delay?: Expression }

entry ArchitectureFile returns File: (statements+=(Header | Message | ArchitectureItem) EOL)*;

Message returns Message:
    'message' name=ID ('extends' supertypes+=Path (',' supertypes+=Path)*)? '{' (fields+=Field (',' EOL? | EOL))* '}';

ArchitectureItem returns Item:
    kind=ID name=ID (members+=Extension title=Text? HeirBody? | title=Text (members+=Extension HeirBody? | Body)? | Body)?;
fragment Body: '{' (members+=(Feature | CommonMember | ArchitectureItem) EOL)* '}';
fragment HeirBody: '{' (members+=(Feature | Override | CommonMember | ArchitectureItem) EOL)* '}';

Feature returns Statement: Property | Part | Port | Connection | Modes;
Extension returns Extension: 'extends' (bases+=Path (',' bases+=Path)*)?;
Property returns Statement:
    {OpenProperty} 'property' name=ID (':' type=Type ({Property} '=' value=Expression)? | {Property} '=' value=Expression);
Override returns Override: name=ID '=' value=Expression;
Part returns Part:
    'part' name=ID ':' component=Path ('[' count=Expression ']')?
    (body=PartBody presence=PresenceCondition? | presence=PresenceCondition body=PartBody?)?;
PartBody returns PartBody: {PartBody} '{' (members+=(Feature | Override | CommonMember) EOL)* '}';
Port returns Port: direction=('input' | 'output') name=ID ':' type=Type;
Connection returns Connection: 'connect' from=Path '->' to=Path presence=PresenceCondition?;
Modes returns Modes: 'modes' '{' (('initial' initial+=Mode | transitions+=Transition) EOL)* '}';
Mode returns Mode: name=ID;
Transition returns Transition:
    from=Mode '->' to=Mode
    (EOL? 'on' trigger=[Named:ID])?
    ( EOL? 'when' guard=Expression (EOL? 'after' delay=Expression)?
    | EOL? 'after' delay=Expression (EOL? 'when' guard=Expression)?
    )?;
