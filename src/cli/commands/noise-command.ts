import type { Command } from 'commander';
import { cellsOf, csvLine } from '../../analysis/csv-lines';
import { noiseTable, type NoiseCurve } from '../../analysis/noise';
import { succeeded } from '../../analysis/results';
import { noisePolicies } from '../../library/noise-policies';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  listOf,
  type TraceFlags,
} from '../options';
import { write, writeAll, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { traceJson, writeHeading } from '../results-output';
import { textPlot } from '../text-plot';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

type NoiseFlags = TraceFlags & PlotFlag & { noise?: string[] };

const POINT_COLUMNS = ['predictor', 'noise', 'predictionError', 'errorToOpt'];
const RESULT_COLUMNS = ['policy', 'k', 'method', 'misses', 'ratioToOpt', 'runs', 'ci95', 'error'];

export function registerNoise(program: Command): void {
  const command = program
    .command('noise')
    .description('the ratio to OPT as predictions get worse, from perfect to reversed')
    .argument('<file>', 'a trace, or - for standard input')
    .option('--noise <values>', 'values of σ for noisy:σ, with commas (default: from 0.5 to 200)', listOf(String))
    .addOption(plotOption('the ratios'));
  addChoiceOptions(command, ['k', 'policies', 'native', 'initial', 'seed', 'method', 'runs', 'warmup']);
  addThreadsOption(addOutputOptions(addReadOptions(command))).action((file: string, flags: NoiseFlags) =>
    withInput(file, flags, (input) => writeNoise(input, flags), new WorkerThreads(flags.threads)),
  );
}

async function writeNoise(input: Input, flags: NoiseFlags): Promise<void> {
  const analysis = input.openAtOneSize(flags);
  const policies = noisePolicies(analysis, flags);
  const curve = await input.carryOut(input.engine.noise(analysis, { policies, noise: flags.noise }));
  input.reportFailures(
    analysis,
    curve.points.flatMap(({ outcomes }) => outcomes),
  );
  await savePlot(flags, ({ noiseSvg }) => noiseSvg(curve));
  if (flags.json) return writeJson({ trace: traceJson(input, analysis), ...curve, warnings: input.warnings });
  if (flags.csv) {
    const rows = curve.points.flatMap((point) =>
      point.outcomes.map((outcome) => [
        input.file,
        curve.seed,
        ...cellsOf(point, POINT_COLUMNS),
        ...cellsOf(outcome, RESULT_COLUMNS),
      ]),
    );
    return writeAll([['file', 'seed', ...POINT_COLUMNS, ...RESULT_COLUMNS], ...rows].map(csvLine));
  }
  writeHeading(input, analysis);
  write([tableText(noiseTable(curve)), plotOf(curve)].filter(Boolean).join('\n'));
}

function plotOf({ policies, points }: NoiseCurve): string {
  const series = policies.map((policy, index) => {
    const results = points
      .map(({ outcomes }) => outcomes[index])
      .map((outcome) => (succeeded(outcome) ? outcome : undefined));
    const isSampled = results.some((result) => result?.method === 'sampled');
    return {
      name: isSampled ? `${policy} (sampled)` : policy,
      values: results.map((result) => result?.ratioToOpt ?? undefined),
    };
  });
  return textPlot(
    points.map(({ predictor, noise }) => (noise === undefined ? predictor : `σ=${noise}`)),
    series,
  );
}
