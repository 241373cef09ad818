grammar Variants

import '../../common/src/common'

interface OptionDeclaration extends Statement, Named { title?: Text; type?: Type; value?: Expression; nested: Statement[] }
/** What a product gives an option. */
interface Choice extends Statement { option: Path; value: Expression }

entry VariantsFile returns File: (statements+=(Header | OptionDeclaration | Constraint | Product) EOL)*;

OptionDeclaration returns OptionDeclaration:
    'option' name=ID (title=Text OptionValues? | OptionValues title=Text?)?
    ('{' (nested+=(OptionDeclaration | Constraint) EOL)* '}')?;
fragment OptionValues: ':' type=Type ('=' value=Expression)? | '=' value=Expression;

Product returns Item: kind='product' name=ID title=Text? ('{' (members+=Choice (',' EOL? | EOL))* '}')?;
Choice returns Choice: option=Path ':' value=Expression;
