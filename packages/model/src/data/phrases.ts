export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function quoted(name: string): string {
  return `\`${name}\``;
}

/** `A -> B -> A`, shortened in the middle when it is long. */
export function cyclePath(names: readonly string[]): string {
  const shown = names.length > 12 ? [...names.slice(0, 6), `(${names.length - 9} more)`, ...names.slice(-3)] : names;
  return [...shown, names[0]].join(' -> ');
}
