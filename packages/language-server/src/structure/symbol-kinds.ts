import { codeNameOf, type Entity, type EntityForm, type Project } from '@weft-lang/model';
import { SymbolKind } from 'vscode-languageserver';

const BY_FORM: Partial<Record<EntityForm, SymbolKind>> = {
  item: SymbolKind.Object,
  constant: SymbolKind.Constant,
  property: SymbolKind.Property,
  function: SymbolKind.Function,
  unit: SymbolKind.Number,
  enum: SymbolKind.Enum,
  literal: SymbolKind.EnumMember,
  record: SymbolKind.Struct,
  field: SymbolKind.Field,
  attribute: SymbolKind.Key,
  kind: SymbolKind.TypeParameter,
  rule: SymbolKind.Operator,
  part: SymbolKind.Field,
  port: SymbolKind.Interface,
  mode: SymbolKind.EnumMember,
  measure: SymbolKind.Variable,
  policy: SymbolKind.Operator,
};

const BY_KIND = new Map<string, SymbolKind>([
  ['document', SymbolKind.File],
  ['section', SymbolKind.Namespace],
  ['set', SymbolKind.Array],
  ['note', SymbolKind.String],
  ['goal', SymbolKind.Interface],
  ['requirement', SymbolKind.Class],
  ['component', SymbolKind.Module],
  ['function', SymbolKind.Function],
  ['hazard', SymbolKind.Event],
  ['failure', SymbolKind.Event],
  ['test', SymbolKind.Method],
]);

/** Parameters, aliases, packages and tags are no symbols. */
export function isSymbol({ form }: Entity): boolean {
  return form in BY_FORM;
}

/** It chooses the icon. */
export function symbolKindOf(entity: Entity, project: Project): SymbolKind {
  const builtIns = entity.form === 'item' ? project.kindOf(entity)?.builtIns : undefined;
  return builtIns?.map((name) => BY_KIND.get(name)).find(Boolean) ?? BY_FORM[entity.form] ?? SymbolKind.File;
}

/** On one line, with its values filled in. For a tag, the name of its code. */
export function titleOf(entity: Entity, project: Project): string | undefined {
  return (
    (entity.form === 'item' && project.title(entity)?.replace(/\s+/g, ' ').trim()) || codeNameOf(entity) || undefined
  );
}
