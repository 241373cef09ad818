import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';

// A client that announces no list knows only the kinds of the protocol's first version.

type Announced = { valueSet?: unknown[] } | undefined;

export function knownSymbolKind(kind: SymbolKind, announced: Announced): SymbolKind {
  if (announced?.valueSet ? announced.valueSet.includes(kind) : kind <= SymbolKind.Array) return kind;
  return kind === SymbolKind.EnumMember ? SymbolKind.Constant : SymbolKind.Class;
}

export function knownCompletionKind(kind: CompletionItemKind, announced: Announced): CompletionItemKind {
  if (announced?.valueSet ? announced.valueSet.includes(kind) : kind <= CompletionItemKind.Reference) return kind;
  return kind === CompletionItemKind.Struct ? CompletionItemKind.Class : CompletionItemKind.Value;
}
