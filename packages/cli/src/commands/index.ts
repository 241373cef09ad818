import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addCheck } from './check.js';
import { addDiff } from './diff.js';
import { addEval } from './eval.js';
import { addExplain } from './explain.js';
import { addExport } from './export.js';
import { addGenerate } from './generate.js';
import { addImpact } from './impact.js';
import { addImport } from './import.js';
import { addFmt } from './fmt.js';
import { addInit } from './init.js';
import { addLsp } from './lsp.js';
import { addQuery } from './query.js';
import { addRename } from './rename.js';
import { addReport } from './report.js';
import { addResults } from './results.js';
import { addReview } from './review.js';
import { addTrace } from './trace.js';
import { addVariants } from './variants.js';
import { addWeb } from './web.js';

/**
 * Each entry adds one command to the program, in the order of `weft --help`. All of them load on every start, so an
 * action reaches the packages that only it needs through `await import(...)`.
 */
export const commands: ((program: Command, context: Context) => void)[] = [
  // Writing and checking
  addInit,
  addCheck,
  addFmt,
  addRename,
  addExplain,
  addEval,
  addQuery,
  addVariants,
  // Evidence and change
  addTrace,
  addResults,
  addReview,
  addImpact,
  addDiff,
  addReport,
  addWeb,
  // Other tools
  addImport,
  addExport,
  addGenerate,
  addLsp,
];
