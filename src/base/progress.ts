/**
 * Long work calls this often, with the share done from 0 to 1, and with its result `soFar` if a part is of use.
 * Throwing from it cancels the work.
 */
export type Progress = (done: number, soFar?: unknown) => void;

export const ignoreProgress: Progress = () => {};

/** Reports one of `count` equal parts of a larger piece of work. */
export function partOf(progress: Progress, index: number, count: number): Progress {
  return (done) => progress((index + done) / count);
}
