grammar Requirements

import '../../common/src/common'
import '../../common/src/needs'

entry RequirementsFile returns File: (statements+=(Header | Document | Section | RequirementsItem) EOL)*;

Document returns Item: kind='document' title=Text RequirementsBody?;
Section returns Item: kind='section' (name=ID title=Text? | title=Text) RequirementsBody?;
RequirementsItem returns Item: ItemHead ('{' (members+=(CommonMember | Needs | Section | RequirementsItem) EOL)* '}')?;
// Nothing covers a section, so `needs N-1` in one is an item of a project's own kind.
fragment RequirementsBody: '{' (members+=(CommonMember | Section | RequirementsItem) EOL)* '}';
