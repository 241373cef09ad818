import { append } from '@weft-lang/model/multimap';
import { readStamps, type Stamp, writeStamp } from '../merge/stamp.js';

const NAMESPACE = 'urn:weft:stamps';

/** A tool extension holds the stamps, since an attribute would add to the partner's own objects and types. */
export function stampExtension(identifiers: string[], stamps: Stamp[]): string {
  const lines = identifiers.map((identifier, index) => `\n${identifier} ${writeStamp(stamps[index])}`);
  return `<weft:STAMPS xmlns:weft="${NAMESPACE}">${lines.join('')}\n</weft:STAMPS>`;
}

/** By the identifiers of objects and specifications. */
export function stampsIn(extensions: string[]): Map<string, Stamp[]> {
  const stamps = new Map<string, Stamp[]>();
  for (const extension of extensions.filter((xml) => xml.includes(NAMESPACE))) {
    for (const [, identifier, text] of extension.matchAll(/(?<=[\s>])([^\s<>]+)\s+(weft1\.\S+)/g))
      for (const stamp of readStamps(text)) append(stamps, identifier, stamp);
  }
  return stamps;
}

export function withoutStamps(extensions: string[], exports: Set<string>): string[] {
  const isOfThese = (xml: string): boolean => [...exports].some((id) => xml.includes(`weft1.${id}.`));
  return extensions.filter((xml) => !xml.includes(NAMESPACE) || !isOfThese(xml));
}
