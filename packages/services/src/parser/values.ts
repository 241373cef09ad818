import { nameText } from '@weft-lang/common';
import { type CstNode, DefaultValueConverter, GrammarAST, GrammarUtils, type ValueType } from 'langium';

/** Gives the value of the text that a terminal or a data type rule has read. It throws where `BigInt` does. */
export type Conversion = (text: string) => ValueType;

/** A name loses its backticks. Text stays as written, since its mentions and values need their offsets. */
const commonConversions = new Map<string, Conversion>([
  ['ID', nameText],
  ...['STRING', 'NUMBER', 'UNIT', 'DATE', 'OUTLINE'].map((name): [string, Conversion] => [name, (text) => text]),
]);

/** Converts the common terminals in our way, and all else as Langium does. */
export class WeftValueConverter extends DefaultValueConverter {
  conversionOf(rule: GrammarAST.AbstractRule): Conversion {
    const isText = GrammarAST.isTerminalRule(rule) && GrammarUtils.getRuleType(rule) === 'string';
    const common = isText ? commonConversions.get(rule.name) : undefined;
    // Langium's own conversions do not look at the node.
    return common ?? ((text) => super.runConverter(rule, text, undefined as unknown as CstNode));
  }

  protected override runConverter(rule: GrammarAST.AbstractRule, text: string): ValueType {
    return this.conversionOf(rule)(text);
  }
}
