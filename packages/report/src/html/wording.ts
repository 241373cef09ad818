/** A name as a label: `refinedBy` and `safety_level` become `Refined by` and `Safety level`. */
export function asLabel(name: string): string {
  const words =
    name
      .replaceAll('_', ' ')
      .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (capital) => ` ${capital.toLowerCase()}`)
      .trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Only all is 100%, and only none is 0%. */
export function percent(part: number, whole: number): string {
  const rounded = Math.round((part / whole) * 100);
  return `${part === 0 || part === whole ? rounded : Math.min(Math.max(rounded, 1), 99)}%`;
}

/** Keeps each unit on its number's line. */
export function unbroken(figures: string): string {
  return figures.replace(/(?<=\d) /g, '\u00A0');
}
