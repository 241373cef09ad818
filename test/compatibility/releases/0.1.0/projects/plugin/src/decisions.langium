grammar Decisions

import '../node_modules/@weft-lang/common/src/common'

interface Assumption extends Statement { condition: Expression }

entry DecisionsFile returns File: (statements+=(Header | DecisionsItem) EOL)*;

DecisionsItem returns Item: ItemHead ('{' (members+=(Assumption | DecisionLink | CommonMember | DecisionsItem) EOL)* '}')?;

DecisionLink returns Link: words+=('cites' | 'supersedes') LinkTargets;

Assumption returns Assumption: 'assumes' condition=Expression;
