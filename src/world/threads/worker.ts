// What a worker runs. It is handed over as text, so that no bundler has to know about it.

/** What the stepping thread sends a worker, once. */
export interface WorkerSetup {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly threadIndex: number;
  readonly workspaceStart: number;
}

/** Only the stepping thread calls the host, so here every import of it is a mistake. */
const SERVE = `(setup) => {
  const host = new Proxy({}, { get: (_, name) => () => { throw new Error('a Dunlin worker called ' + name); } });
  const env = { memory: setup.memory, abort: host.abort };
  new WebAssembly.Instance(setup.module, { env, host, workspace: setup }).exports.serve();
}`;

export const NODE_WORKER = `(${SERVE})(process.getBuiltinModule('node:worker_threads').workerData);`;
export const WEB_WORKER = `onmessage = (event) => { (${SERVE})(event.data); close(); };`;
