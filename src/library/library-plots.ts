import { runSeries } from '../analysis/engine-views';
import type { NoiseQuestion } from '../analysis/noise';
import { carryOut } from '../analysis/plans';
import { workloadOf } from '../analysis/profile-reuse';
import { succeeded, withOpt, type Choices } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { ignoreProgress } from '../base/progress';
import {
  auditSvg,
  curveSvg,
  diffuseSvg,
  inspectSvg,
  lookaheadSvg,
  noiseSvg,
  ratioSvg,
  runSvg,
} from '../plots/command-plots';
import type { PolicyChoice } from './library-engine';
import type { RunChoices } from './library-options';
import { noise } from './library-runs';
import { diffuse, ratio, type DiffuseOptions, type RatioOptions } from './library-theory';
import { analyse, type Trace } from './library-traces';

/** For each command that takes `--plot`, the text of that SVG file. */
export const plot = {
  run(trace: Trace, choices: Omit<RunChoices, 'sizes' | 'capacities'> = {}): string {
    const analysis = analyse(trace, { ...choices, sizes: undefined, capacities: undefined });
    const { summary } = analysis;
    const outcomes = carryOut(analysis.compare({ policies: withOpt(summary.policies), steps: true, record: true }));
    return runSvg(runSeries(analysis, outcomes), outcomes, summary);
  },

  curve(trace: Trace, choices: Omit<RunChoices, 'k'> = {}): string {
    const analysis = analyse(trace, choices);
    const curve = carryOut(analysis.curve(withOpt(analysis.summary.policies)));
    if (!curve.outcomes.some(succeeded)) throw new InputError('No policy could be run, so there is nothing to plot');
    return curveSvg(curve, analysis.summary);
  },

  noise(trace: Trace, choices?: RunChoices & Pick<NoiseQuestion, 'noise'>): string {
    return noiseSvg(noise(trace, choices));
  },

  lookahead(
    trace: Trace,
    choices: Pick<Choices, 'k' | 'initial' | 'warmup'> & { lengths?: readonly number[] } = {},
  ): string {
    const analysis = analyse(trace, choices);
    return lookaheadSvg(carryOut(analysis.lookahead(choices.lengths)), analysis.summary);
  },

  audit(trace: Trace, choices: Pick<Choices, 'k' | 'policies' | 'initial'> = {}): string {
    const analysis = analyse(trace, { ...choices, warmup: 0 });
    const audits = analysis.audit(choices.policies && analysis.summary.policies, ignoreProgress).map((outcome) => {
      if (succeeded(outcome)) return outcome;
      throw new InputError(`Cannot audit ${outcome.policy}: ${outcome.error}`);
    });
    return auditSvg(audits, analysis.summary);
  },

  inspect(trace: Trace): string {
    return inspectSvg(workloadOf(trace));
  },

  ratio(policy: PolicyChoice, options: RatioOptions): string {
    return ratioSvg(ratio(policy, options));
  },

  diffuse(options: Omit<DiffuseOptions, 'curve' | 'strategy'>): string {
    return diffuseSvg(diffuse({ ...options, curve: true }));
  },
};
