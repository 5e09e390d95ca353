// The entry of a lane's thread in a browser.
import type { Solver } from '../base/linear-program';
import type * as Highs from '../io/highs-solver';
import { importPart, fileOfPart, receiveFile } from './browser-parts';
import type { FileGiven, FromWorker, ToWorker } from './protocol';
import { serveJobs } from './serve-jobs';
import { Workspace } from './workspace';

declare const self: {
  onmessage: (event: { data: ToWorker | FileGiven }) => void;
  postMessage(message: FromWorker): void;
};

const SOLVER = 'The solver of linear programs';

const solve: Solver = async (program) => {
  const { solveWithHighs } = await importPart<typeof Highs>('highs-solver.mjs', SOLVER);
  const binary = await fileOfPart('highs.wasm', SOLVER);
  return solveWithHighs(program, new Uint8Array(await binary.arrayBuffer()));
};

const serve = serveJobs(new Workspace({ solve }), (message) => self.postMessage(message));
self.onmessage = ({ data }) => ('given' in data ? receiveFile(data) : serve(data));
