import { policyLook } from '../analysis/policy-look';

export interface LineStyle {
  color: string;
  dash: number[];
  width?: number;
}

export type Swatch =
  | ({ shape: 'line' } & LineStyle)
  | { shape: 'box' | 'hatch' | 'frame' | 'ramp' | 'ring'; color: string; opacity?: number };

export function policyStyle(policy: string): LineStyle {
  const { color, ...stroke } = policyLook(policy);
  return { color: color === undefined ? '--ink' : `--series-${color + 1}`, ...stroke };
}

export const OPT_STYLE = policyStyle('opt');
export const GUIDE_STYLE: LineStyle = { color: '--muted', dash: [1, 3], width: 1.5 };

export function lineSwatch(style: LineStyle): Swatch {
  return { shape: 'line', ...style };
}
