grammar Definitions

import '../../common/src/common'
import '../../common/src/needs'

interface UnitDeclaration extends Statement, Named { value: Expression }
interface BaseUnitDeclaration extends Statement, Named {}
interface EnumDeclaration extends Statement, Named { literals: EnumLiteral[] }
interface EnumLiteral extends Named {}
interface TypeDeclaration extends Statement, Named { supertypes: Path[]; fields: Field[] }
interface ConstantDeclaration extends Statement, Named { type?: Type; value: Expression }
interface FunctionDeclaration extends Statement, Named { parameters: Field[]; returnType?: Type; body: Expression }
interface AttributeDeclaration extends Statement, Named {
    required: boolean; type: Type; kinds: Path[]; defaultValue?: Expression; reverse?: string
}
interface KindDeclaration extends Statement, Named { base: Path; needs: Needs[] }
interface RuleDeclaration extends Statement, Named { kinds: Path[]; clauses: RuleClause[] }
interface RuleClause { keyword: string; value: Expression }

entry DefinitionsFile returns File: (statements+=(Header | Definition | DefinitionsItem) EOL)*;

Definition returns Statement:
    UnitDeclaration | EnumDeclaration | TypeDeclaration | ConstantDeclaration | FunctionDeclaration
    | AttributeDeclaration | KindDeclaration | RuleDeclaration | BaseUnitDeclaration;

UnitDeclaration returns UnitDeclaration: 'unit' name=ID '=' value=Expression;
BaseUnitDeclaration returns BaseUnitDeclaration: 'unit' name=ID;
EnumDeclaration returns EnumDeclaration: 'enum' name=ID '{' (literals+=EnumLiteral (',' EOL? | EOL))* '}';
EnumLiteral returns EnumLiteral: name=ID;
TypeDeclaration returns TypeDeclaration:
    'type' name=ID ('extends' supertypes+=Path (',' supertypes+=Path)*)? '{' (fields+=Field (',' EOL? | EOL))* '}';
ConstantDeclaration returns ConstantDeclaration: 'const' name=ID (':' type=Type)? '=' value=Expression;
FunctionDeclaration returns FunctionDeclaration:
    'fn' name=ID '(' (parameters+=Field (',' parameters+=Field)* ','?)? ')' (':' returnType=Type)? '=' body=Expression;
AttributeDeclaration returns AttributeDeclaration:
    required?='required'? 'attribute' name=ID ':' type=Type
    (Reverse ('on' kinds+=Path (',' kinds+=Path)*)? | 'on' kinds+=Path (',' kinds+=Path)* Reverse?)?
    ('=' defaultValue=Expression)?;
// A rule of its own, because a keyword from the middle of a rule could no longer be a unit.
fragment Reverse: 'reverse' reverse=ID;
KindDeclaration returns KindDeclaration: 'kind' name=ID 'extends' base=Path ('{' (needs+=Needs EOL)* '}')?;
RuleDeclaration returns RuleDeclaration:
    'rule' name=ID ('on' kinds+=Path (',' kinds+=Path)*)? '{' (clauses+=RuleClause EOL)* '}';
RuleClause returns RuleClause: keyword=('when' | 'require') value=Expression | keyword='message' ':' value=Text;

DefinitionsItem returns Item: ItemHead ('{' (members+=(CommonMember | DefinitionsItem) EOL)* '}')?;
