import { ignoreProgress, type Progress } from '../base/progress';
import { timeLeft } from '../base/time-left';
import { isTerminal, STDERR, writeError } from './output';

const QUIET_MILLISECONDS = 400;
const CLEAR_DOWNWARDS = '\r\x1b[J';
const LINE_UP = '\x1b[A';

/** Shows how far long work has come, below any lines that it has to show so far. On a terminal only, and leaves no trace. */
export async function withProgress<Result>(
  label: string,
  work: (progress: Progress) => Result | Promise<Result>,
  linesSoFar: (most: number) => string[] = () => [],
): Promise<Result> {
  if (!isTerminal(STDERR)) return work(ignoreProgress);
  const start = Date.now();
  let nextUpdate = start + QUIET_MILLISECONDS;
  let erase = '';
  try {
    return await work((done) => {
      if (Date.now() < nextUpdate) return;
      nextUpdate = Date.now() + QUIET_MILLISECONDS / 4;
      const left = timeLeft((Date.now() - start) / 1000, done);
      const status = done < 1 ? `${label} ${Math.floor(100 * done)}%${left ? `, ${left}` : ''}` : label;
      // A line that wrapped or scrolled away could not be erased.
      const [columns, rows] = [process.stderr.columns || 80, process.stderr.rows || 24];
      const lines = [...linesSoFar(rows - 2), status].map((line) => line.slice(0, columns - 1));
      writeError(erase + lines.join('\n'));
      erase = LINE_UP.repeat(lines.length - 1) + CLEAR_DOWNWARDS;
    });
  } finally {
    writeError(erase);
  }
}
