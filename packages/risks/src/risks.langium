grammar Risks

import '../../common/src/common'
import '../../common/src/needs'

interface Policy extends Statement { conditions: Expression[] }
interface CausedBy extends Statement { tree: AnyCause }
interface AnyCause { inputs: AllCauses[] }
interface AllCauses { inputs: (Path | AnyCause | NegatedCause | Vote)[] }
interface NegatedCause { inputs: (Path | AnyCause | NegatedCause | Vote)[] }
interface Vote { least: string; inputs: AnyCause[] }

entry RisksFile returns File: (statements+=(Header | Policy | RisksItem) EOL)*;

Policy returns Policy: 'policy' '{' ('unacceptable' 'when' conditions+=Expression EOL)* '}';

RisksItem returns Item: ItemHead ('{' (members+=(CausedBy | CommonMember | Needs | RisksItem) EOL)* '}')?;

// Gates are lists, not pairs, so that a wide one does not nest.
CausedBy returns CausedBy: 'caused' 'by' tree=AnyCause;
AnyCause returns AnyCause: inputs+=AllCauses ('or' inputs+=AllCauses)*;
AllCauses returns AllCauses: CauseInput ('and' CauseInput)*;
fragment CauseInput: inputs+=NegatedCause | PlainCause;
NegatedCause returns NegatedCause: 'not' CauseInput;
fragment PlainCause: inputs+=(Path | Vote) | '(' inputs+=AnyCause ')';
Vote returns Vote: least=NUMBER 'of' '(' inputs+=AnyCause (',' inputs+=AnyCause)* ','? ')';
