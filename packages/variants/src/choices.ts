import {
  type EntityOf,
  type Expression,
  type FormDefinition,
  type Item,
  type OptionValue,
  type OwnFact,
  ownMembersOf,
  type QualifiedName,
  remembered,
  spanOf,
  toolsOf,
  type WantedName,
} from '@weft-lang/model';

/** `Cell: large`, in a product. */
export interface ChoiceFact extends OwnFact {
  form: 'variants.choice';
  option: QualifiedName;
  value: Expression;
}

type OptionEntity = EntityOf<'constant'>;

const AN_OPTION: WantedName = {
  accepts: (entity) => entity.form === 'constant' && entity.fact.option !== undefined,
  noun: 'option',
};

export const choicesIn = (product: Item): ChoiceFact[] => ownMembersOf<ChoiceFact>(product, 'variants.choice');

export function optionOf({ option }: ChoiceFact, { file }: Item): OptionEntity | undefined {
  return toolsOf({ file }).find(option, { file }, AN_OPTION) as OptionEntity | undefined;
}

export const chosenBy = remembered((product: Item, { resolve, optionValue, report }) => {
  const { file } = product;
  const values = new Map<OptionEntity, OptionValue>();
  const choices = choicesIn(product);
  for (const choice of choices) {
    const option = resolve(choice.option, { file }, AN_OPTION)?.at(-1) as OptionEntity | undefined;
    const value = option && optionValue(option, choice.value, file);
    if (option && values.has(option))
      report('duplicate-name', spanOf(choice.option), `\`${option.name}\` is given twice`);
    else if (value !== undefined) values.set(option!, value);
  }
  return { values, isFaulty: values.size < choices.length };
});

export const choiceForm: FormDefinition<ChoiceFact> = {
  form: 'variants.choice',
  on: ['product'],
  noun: 'a choice of an option',
  check: chosenBy,
  fields: ({ option, value }, { file }) => [{ name: file.excerpt(spanOf(option)), text: file.excerpt(value) }],
  taken: ({ within, offset }) =>
    (within ? choicesIn(within) : [])
      .filter(({ start, end }) => offset < start || end < offset)
      .map((choice) => optionOf(choice, within!)),
};
