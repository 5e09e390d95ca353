import { seriesOfAudit } from '../analysis/audit-series';
import { curveSeries } from '../analysis/curve-series';
import type { RunSeries } from '../analysis/engine-views';
import type { LookaheadCurve } from '../analysis/lookahead-results';
import type { Summary } from '../analysis/model';
import type { NoiseCurve } from '../analysis/noise';
import type { Workload } from '../analysis/profile-reuse';
import {
  cacheSizeOf,
  succeeded,
  type CacheResult,
  type Curve,
  type Outcome,
  type RatioFigure,
} from '../analysis/results';
import type { Targets } from '../analysis/targets';
import { plural } from '../base/figures';
import type { Audit } from '../theory/audit/audit';
import type { DiffusePoint } from '../theory/diffuse/diffuse';
import type { RatioResult } from '../theory/ratio/ratio';
import { verticalRange } from './axes';
import { paperTitle, settingOf, shortId } from './captions';
import { auditLanesPlot, auditTotalsPlot } from './descriptions/audit-plots';
import { cumulativeCostPlot } from './descriptions/cost-plot';
import { cumulativeMissesPlot } from './descriptions/cumulative-plot';
import { cyclePlot } from './descriptions/cycle-plot';
import { diffusePlot } from './descriptions/diffuse-plot';
import { faintnessOf } from './descriptions/faintness';
import { followerPlot, lookaheadPlot } from './descriptions/lookahead-plots';
import { missLanesPlot } from './descriptions/miss-lanes';
import { noisePlot } from './descriptions/noise-plot';
import { popularityPlot, reusePlot } from './descriptions/profile-plots';
import { sizePlot } from './descriptions/size-plot';
import { withFaintLines } from './faint-lines';
import type { PlotDescription } from './spec';
import { PAPER_PLOT_WIDTH, svgOf } from './svg/svg-document';
import { onTimeline } from './timeline';

export function runSvg(series: RunSeries, outcomes: readonly Outcome[], summary: Summary): string {
  const policies = outcomes.map(({ policy }) => policy);
  const plots =
    'costs' in series
      ? [cumulativeCostPlot(series.costs)]
      : [
          missLanesPlot(series.misses, PAPER_PLOT_WIDTH),
          cumulativeMissesPlot(series.misses, faintnessOf(policies, outcomes)),
        ];
  const timeline = { range: { from: 1, to: summary.requests }, warmup: summary.warmup };
  return paper(
    plots.map((plot) => onTimeline(plot, timeline)),
    settingOf(summary),
  );
}

/** With sizes, the byte miss ratio follows the miss ratio. */
export function curveSvg(
  curve: Curve<Outcome<CacheResult>>,
  summary: Summary,
  target?: Pick<Targets, 'figure' | 'ratio'>,
): string {
  const policies = [...new Set(curve.outcomes.filter((outcome) => succeeded(outcome)).map(({ policy }) => policy))];
  const middle = curve.sizes[(curve.sizes.length - 1) >> 1];
  const faintness = faintnessOf(
    policies,
    curve.outcomes.filter((outcome) => cacheSizeOf(outcome) === middle),
  );
  const span = { from: curve.sizes[0], to: curve.sizes[curve.sizes.length - 1] };
  const isSpread = span.to >= 10 * span.from && curve.sizes.length <= span.to - span.from;
  const unit = summary.capacity ? 'bytes' : 'pages';
  const axis = { limits: span, span, scale: isSpread ? 'log' : 'linear', unit, commonSizes: curve.sizes } as const;
  const figures: RatioFigure[] = summary.capacity ? ['missRatio', 'byteMissRatio'] : ['missRatio'];
  const plots = figures.map((figure) => {
    const curves = policies.map((policy) => ({ ...axis, ...curveSeries(curve, policy, figure) }));
    return sizePlot({
      curves,
      figure,
      faintness,
      failures: new Map(),
      target: target?.figure === figure ? target.ratio : undefined,
    });
  });
  return paper(plots);
}

export function noiseSvg(curve: NoiseCurve): string {
  return paper([noisePlot(curve, faintnessOf(curve.policies, curve.points[0].outcomes))], `k = ${curve.k}`);
}

export function lookaheadSvg(curve: LookaheadCurve, summary: Summary): string {
  return paper([lookaheadPlot(curve), followerPlot(curve)], settingOf(summary));
}

export function diffuseSvg(answer: DiffusePoint & { policy: string; k: number; curve?: DiffusePoint[] }): string {
  return paper([diffusePlot(answer.policy, answer.curve ?? [], answer)], `diffuse adversary, k = ${answer.k}`);
}

export function ratioSvg(result: RatioResult): string {
  return paper([cyclePlot(result)], `${shortId(result.policy)} at k = ${result.k}`);
}

export function auditSvg(audits: readonly Audit[], { requests }: Summary): string {
  const range = { from: 1, to: requests };
  const plots = audits.flatMap((audit) => {
    const [series, { policy, k, stoppedBecause }] = [seriesOfAudit(audit, range), audit.summary];
    const stop = stoppedBecause && `Only the first ${plural(audit.summary.requests, 'request')} are audited.`;
    return [auditLanesPlot(series), auditTotalsPlot(series)].map((plot) => ({
      ...onTimeline(plot, { range, warmup: 0 }),
      title: paperTitle(plot.title, `${policy} at k = ${k}`),
      caption: [...plot.caption, stop],
    }));
  });
  return paper(plots);
}

export function inspectSvg({ profile, reuse }: Workload): string {
  return paper([popularityPlot(profile), reusePlot(reuse, profile.requests)]);
}

function paper(plots: readonly PlotDescription[], setting?: string): string {
  return svgOf(
    plots.map((plot) => {
      // No one can bring a faint line forward here, so the axis has room for those too.
      const [min, max] = verticalRange(plot);
      const drawn = withFaintLines({ ...plot, y: { ...plot.y, min, max } }, ({ isFaint = false }) => isFaint);
      return { ...drawn, caption: plot.caption, title: paperTitle(plot.title, setting) };
    }),
  );
}
