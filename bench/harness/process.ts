// Both ends of a call to another process. The request goes in on standard input and the answer comes back on a
// descriptor of its own, so whatever an engine prints does no harm.
import { spawnSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';

const ANSWER_DESCRIPTOR: number = 3;
const INTERRUPTED: number = 130;

export interface Failure {
  error: string;
}

export const failed = (result: object): result is Failure => 'error' in result;

/** Runs Node with `command`, which must end in a script that calls {@link serve}. */
export function call<Answer>(command: string[], request: unknown, timeout?: number): Answer | Failure {
  const { output, error, signal, status } = spawnSync(process.execPath, command, {
    input: serialize(request),
    stdio: ['pipe', 'inherit', 'inherit', 'pipe'],
    maxBuffer: Infinity,
    timeout,
  });
  if (signal === 'SIGINT') process.exit(INTERRUPTED);
  const answer = output?.[ANSWER_DESCRIPTOR];
  if (status === 0 && answer?.length) return deserialize(answer);
  return { error: (error as NodeJS.ErrnoException | undefined)?.code ?? signal ?? `exit code ${status}` };
}

/** Answers one request, and ends the process even if an engine has left something running. */
export async function serve<Request>(respond: (request: Request) => Promise<unknown>): Promise<void> {
  const answer = await respond(deserialize(await buffer(process.stdin))).catch(
    (error: unknown): Failure => ({ error: String(error).split('\n')[0] }),
  );
  createWriteStream('', { fd: ANSWER_DESCRIPTOR }).end(serialize(answer), () => process.exit());
}
