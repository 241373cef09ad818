import type { Feature } from '../feature.js';
import { codeLens } from './code-lens.js';
import { completion } from './completion/feature.js';
import { quickFixes } from './fixes/feature.js';
import { hover } from './hover/feature.js';
import { inlayHints } from './inlay-hints.js';
import { refresh } from './refresh.js';
import { semanticTokens } from './semantic-tokens.js';
import { signatureHelp } from './signature-help.js';

export const assistFeatures: Feature[] = [
  completion,
  signatureHelp,
  hover,
  inlayHints,
  codeLens,
  semanticTokens,
  quickFixes,
  refresh,
];
