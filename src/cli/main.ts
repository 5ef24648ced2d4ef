#!/usr/bin/env node
import { run } from './run.js';

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`dunlin: the output cannot be written (${error.code})\n`);
  process.exitCode = 1;
});

process.exitCode = await run(process.argv.slice(2), process);
