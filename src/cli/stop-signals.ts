import { constants } from 'node:os';

/** Ctrl+C, `kill`, a closed terminal, and Ctrl+Break on Windows. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/**
 * Lets `work` clean up before a signal ends the program. Node handles a signal only between callbacks, so this is for
 * work that awaits often: anything else would no longer stop at once.
 */
export async function deferringSignals(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const abort = (name: NodeJS.Signals) => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, abort);
  try {
    await work(controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, abort);
    if (controller.signal.aborted) dieOf(controller.signal.reason as NodeJS.Signals);
  }
}

function dieOf(name: NodeJS.Signals): never {
  // A shell leaves its loop only if the program died of the signal. Windows has no such death.
  if (process.platform !== 'win32') process.kill(process.pid, name);
  process.exit(128 + constants.signals[name]);
}
