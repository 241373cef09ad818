import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { type Conversion, WeftValueConverter } from './values.js';

/** Where the value that an element of the grammar reads is put. */
export interface Slot {
  property?: string;
  tokenKey: `@${string}`;
  operator?: string;
  isReference: boolean;
  /** Absent for a keyword, whose value is its text. */
  convert?: Conversion;
}

export function slotOf(element: GrammarAST.AbstractElement): Slot {
  const assignment = AstUtils.getContainerOfType(element, GrammarAST.isAssignment);
  const source = GrammarAST.isCrossReference(element) ? GrammarUtils.getCrossReferenceTerminal(element) : element;
  const rule = GrammarAST.isRuleCall(source) ? source.rule.ref : undefined;
  return {
    property: assignment?.feature,
    tokenKey: `@${assignment?.feature}`,
    operator: assignment?.operator,
    isReference: GrammarAST.isCrossReference(assignment?.terminal),
    convert: rule && new WeftValueConverter().conversionOf(rule),
  };
}
