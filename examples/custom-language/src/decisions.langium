grammar Decisions

import '../node_modules/@weft-lang/common/src/common'

interface Assumption extends Statement { condition: Expression }
interface Rating extends Statement { option: Path; criterion: Text; points: Expression }

entry DecisionsFile returns File: (statements+=(Header | DecisionsItem) EOL)*;

DecisionsItem returns Item: ItemHead ('{' (members+=(Assumption | Rating | DecisionLink | CommonMember | DecisionsItem) EOL)* '}')?;

DecisionLink returns Link: words+=('cites' | 'supersedes') LinkTargets;

Assumption returns Assumption: 'assumes' condition=Expression;

Rating returns Rating: 'rates' option=Path 'for' criterion=Text '=' points=Expression;
