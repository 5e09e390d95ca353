import { ignoreProgress, type Progress } from '../base/progress';
import { isTerminal, STDERR, writeError } from './output';

const QUIET_MILLISECONDS = 400;
const CLEAR_LINE = '\r\x1b[K';

/** Shows how far long work has come, on a terminal only, and leaves no trace of it. */
export async function withProgress<Result>(
  label: string,
  work: (progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  if (!isTerminal(STDERR)) return work(ignoreProgress);
  let nextUpdate = Date.now() + QUIET_MILLISECONDS;
  let shown = false;
  try {
    return await work((done) => {
      if (Date.now() < nextUpdate) return;
      nextUpdate = Date.now() + QUIET_MILLISECONDS / 4;
      shown = true;
      writeError(`${CLEAR_LINE}${label} ${Math.floor(100 * done)}%`);
    });
  } finally {
    if (shown) writeError(CLEAR_LINE);
  }
}
