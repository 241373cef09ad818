import type { Command } from 'commander';
import type { Context } from '../context.js';

/**
 * Each entry adds one command to the program, in the order of `weft --help`. All of them load on every start, so an
 * action reaches the packages that only it needs through `await import(...)`.
 */
export const commands: ((program: Command, context: Context) => void)[] = [];
