import { assistFeatures } from './assist/index.js';
import { extensions } from './extensions.js';
import type { Feature } from './feature.js';
import { fileMoves } from './move/feature.js';
import { definition } from './navigation/definition.js';
import { fileLinks } from './navigation/file-links.js';
import { implementations } from './navigation/implementations.js';
import { references } from './navigation/references.js';
import { preview } from './preview.js';
import { products } from './products/feature.js';
import { rename } from './rename/feature.js';
import { folding } from './structure/folding.js';
import { formatting } from './structure/formatting.js';
import { outline } from './structure/outline.js';
import { workspaceSymbols } from './structure/workspace-symbols.js';
import { table } from './table/feature.js';
import { callHierarchy } from './trace/call-hierarchy.js';
import { traceTree } from './trace/trace-tree.js';

export const features: Feature[] = [
  definition,
  implementations,
  references,
  fileLinks,
  rename,
  fileMoves,
  outline,
  workspaceSymbols,
  folding,
  formatting,
  callHierarchy,
  traceTree,
  preview,
  products,
  table,
  extensions,
  ...assistFeatures,
];
