grammar Verification

import '../../common/src/common'

interface Measure extends Statement, Named { type: Type }
/** `outline` is the indented lines as written. */
interface Steps extends Statement { outline: string }
interface Result extends Statement { test: Path; outcome: string; note?: Text; measurements: Assignment[] }

entry VerificationFile returns File: (statements+=(Header | VerificationItem) EOL)*;

VerificationItem returns Item:
    ItemHead ('{' (members+=(Measure | Steps | CommonMember | Result | VerificationItem) EOL)* '}')?;

Measure returns Measure: 'measure' name=ID ':' type=Type;
Steps returns Steps: 'steps' ':' outline=OUTLINE;
Result returns Result:
    test=Path outcome=('passed' | 'failed' | 'skipped') (note=Text Measurements? | Measurements note=Text?)?;
fragment Measurements: '{' (measurements+=Assignment (',' EOL? | EOL))* '}';
