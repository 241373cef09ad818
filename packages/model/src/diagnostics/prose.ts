/** `a, b or c`. A long list ends in how many more there are. */
export function listed(words: readonly string[], conjunction: 'and' | 'or', most = 8): string {
  const shown = words.length > most + 1 ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function withArticle(noun: string): string {
  return `${/^`?(?!uni|us[ae])[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function quoted(name: string): string {
  return `\`${name}\``;
}

/** `A -> B -> A`, shortened in the middle when it is long. */
export function cyclePath(names: readonly string[]): string {
  const shown = names.length > 12 ? [...names.slice(0, 6), `(${names.length - 9} more)`, ...names.slice(-3)] : names;
  return [...shown, names[0]].join(' -> ');
}

/** Code-unit order, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
