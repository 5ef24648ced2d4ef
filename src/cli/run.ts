import { readFileSync } from 'node:fs';
import { DunlinError } from '../errors/index.js';
import { HELP, readArguments } from './arguments.js';
import { printLines, type Terminal } from './terminal.js';

const SUCCESS = 0;
const FAILURE = 1;
const BAD_USAGE = 2;

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

/** Runs the command and gives its exit status. Whatever goes wrong is one line on `stderr`. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  let subject = '';
  try {
    const request = readArguments(args);
    if (request === 'help') printLines(terminal.stdout, HELP.split('\n'));
    else if (request === 'version') printLines(terminal.stdout, [version()]);
    else {
      subject = request.file === undefined ? '' : `${request.file}: `;
      // Loaded only now, so that help and mistakes in the arguments are answered at once.
      const { simulate } = await import('./simulate.js');
      await simulate(request, terminal);
    }
    return SUCCESS;
  } catch (error) {
    const expected = error instanceof DunlinError;
    const misused = expected && error.code === 'INVALID_ARGUMENT';
    const message = expected ? error.message : `${subject}internal error: ${error}`;
    printLines(terminal.stderr, [`dunlin: ${message}${misused ? ' (see dunlin --help)' : ''}`]);
    return misused ? BAD_USAGE : FAILURE;
  }
}
