import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { registerAt } from './commands/at-command';
import { registerAudit } from './commands/audit-command';
import { registerConvert } from './commands/convert-command';
import { registerCurve } from './commands/curve-command';
import { registerDiffer } from './commands/differ-command';
import { registerDiffuse } from './commands/diffuse-command';
import { registerGenerate } from './commands/generate-command';
import { registerInspect } from './commands/inspect-command';
import { registerLookahead } from './commands/lookahead-command';
import { registerNoise } from './commands/noise-command';
import { registerOffset } from './commands/offset-command';
import { registerOptimal } from './commands/optimal-command';
import { BAD_INPUT, reportFailure, write, writeError } from './output';
import { registerPolicies } from './commands/policies-command';
import { registerRatio } from './commands/ratio-command';
import { registerSteps } from './commands/steps-command';
import { registerReport } from './commands/report-command';
import { registerRun } from './commands/run-command';

const program = new Command('paging-lab')
  .description('Exact expected misses of caching policies on a trace of page requests')
  .version(version)
  .configureOutput({
    writeOut: write,
    writeErr: writeError,
    outputError: (text) =>
      writeError(
        `paging-lab: ${text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' ')}\n`,
      ),
  })
  .exitOverride();

registerRun(program);
registerAt(program);
registerSteps(program);
registerCurve(program);
registerNoise(program);
registerInspect(program);
registerConvert(program);
registerReport(program);
registerPolicies(program);
registerGenerate(program);
registerRatio(program);
registerDiffer(program);
registerOptimal(program);
registerOffset(program);
registerAudit(program);
registerDiffuse(program);
registerLookahead(program);

program
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else reportFailure(error);
  })
  // All output is written by now, and taking the threads and the heap apart in good order would only cost time.
  .finally(() => process.exit());
