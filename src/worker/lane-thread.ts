// The entry of a lane's thread in Node.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { solve } from '../io/load-solver';
import { readTraceFile } from '../io/read-file';
import { serveJobs } from './serve-jobs';
import { Workspace } from './workspace';

// Only on Linux is a priority the thread's own. Elsewhere this would slow the whole extension host.
if (workerData === 'background' && process.platform === 'linux') {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

const workspace = new Workspace({ readFile: readTraceFile, solve });
parentPort?.on(
  'message',
  serveJobs(workspace, (message) => parentPort?.postMessage(message)),
);
