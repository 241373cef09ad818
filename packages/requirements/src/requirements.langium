grammar Requirements

import '../../common/src/common'

entry RequirementsFile returns File: (statements+=(Header | Document | Section | RequirementsItem) EOL)*;

Document returns Item: kind='document' title=Text RequirementsBody?;
Section returns Item: kind='section' (name=ID title=Text? | title=Text) RequirementsBody?;
RequirementsItem returns Item: ItemHead RequirementsBody?;
fragment RequirementsBody: '{' (members+=(CommonMember | Section | RequirementsItem) EOL)* '}';
