import type { Script } from './scripts.js';

/** How many of each unit make a tenth of a usual line. A smaller shift only aligns fonts. */
const NOTICEABLE: Record<string, number | undefined> = {
  px: 2,
  pt: 1.5,
  em: 0.15,
  rem: 0.15,
  ex: 0.3,
  '%': 15,
  mm: 0.5,
  cm: 0.05,
  in: 0.02,
};

/** Whether a style raises or lowers text. An offset may also be only layout, so that is not sure. */
export function scriptIn(style: string): { script: Script; isSure: boolean } | undefined {
  const named = /(?:vertical-align|baseline-shift|font-variant-position|text-position)\s*:\s*(sub|sup)/i.exec(
    style,
  )?.[1];
  if (named) return { script: named.toLowerCase() as Script, isSure: true };
  const offset = (property: string): number => {
    const [, amount, unit = ''] =
      new RegExp(`(?:^|[;\\s])(?:${property})\\s*:\\s*([-+]?[\\d.]+)\\s*([a-z%]+)`, 'i').exec(style) ?? [];
    return Number(amount) / (NOTICEABLE[unit.toLowerCase()] ?? NaN) || 0;
  };
  const moved = /position\s*:\s*relative/i.test(style) ? -offset('top') || offset('bottom') : 0;
  const rise = offset('vertical-align|baseline-shift|mso-text-raise|text-position') || moved;
  if (Math.abs(rise) >= 1) return { script: rise > 0 ? 'sup' : 'sub', isSure: false };
  const edge = /vertical-align\s*:\s*(?:text-)?(top|bottom)/i.exec(style)?.[1].toLowerCase();
  const isSmall = /font-size\s*:\s*((x+-)?small(er)?|[1-8]\d(\.\d+)?%|0?\.[1-8]\d*em|[4-8](\.\d+)?pt)/i.test(style);
  return edge && isSmall ? { script: edge === 'top' ? 'sup' : 'sub', isSure: false } : undefined;
}
