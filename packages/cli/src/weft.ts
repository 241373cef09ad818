#!/usr/bin/env node
import type { Io } from './io.js';
import { describeFailure, run } from './run.js';

const stop = new AbortController();
const { stdout, stderr, env } = process;
const io: Io = { cwd: process.cwd(), env, stdout, stderr, signal: stop.signal };

// A reader that has had enough, such as `head`, is no fault and leaves the exit status as it is.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  stop.abort();
  if (error.code === 'EPIPE') return;
  stderr.write(`error: Cannot write the output: ${error.message}\n`);
  process.exit(2);
});
stderr.on('error', () => stop.abort());
process.on('uncaughtException', (error) => {
  stderr.write(describeFailure(error, io));
  process.exit(2);
});

// `process.exit` would drop output that a pipe has not taken yet.
process.exitCode = await run(process.argv.slice(2), io);
