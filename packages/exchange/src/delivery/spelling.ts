import { oneLine } from '../wording.js';

/** Users' text as the name that it will be when read back from between backticks. */
export function asName(text: string): string {
  return oneLine(text.replace(/[\p{Cs}\p{Cf}]/gu, '')).normalize('NFC');
}

/** `Verification Method` and `VerificationMethod` give `verification_method`. */
export function snakeCase(label: string, fallback: string): string {
  const words = label
    .normalize('NFC')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{Nd}][\p{L}\p{Nd}\p{M}]*/gu);
  const name = words?.slice(0, 8).join('_').normalize('NFC') ?? fallback;
  return /^\p{L}/u.test(name) ? name : `${fallback}_${name}`;
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|[_\s-]+)(.)/gu, (_, first: string) => first.toUpperCase()).normalize('NFC');
}

/** A label without the vocabulary that it belongs to: `ReqIF.Text`, `dcterms:title`, `Custom field (Risk)`. */
export function bareLabel(label: string): string {
  return oneLine(label)
    .replace(/^Custom field \((.+)\)$/i, '$1')
    .replace(/^(ReqIF(-WF)?\.(Foreign(?!ID))?|\w+:(?=\p{L}))/u, '');
}
