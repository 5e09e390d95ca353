import { PALETTE, policyLook } from '../../src/analysis/policy-look';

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

export function resolveColor(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable).trim();
}

export function font(size = 11, weight = 'normal'): string {
  return `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;
}

function applyPalette(): void {
  const ground = document.body.matches('.vscode-light, .vscode-high-contrast-light') ? 'light' : 'dark';
  PALETTE.forEach((color, index) => document.body.style.setProperty(`--series-${index + 1}`, color[ground]));
}

applyPalette();
const themeListeners = [applyPalette];
new MutationObserver(() => themeListeners.forEach((listener) => listener())).observe(document.body, {
  attributeFilter: ['class', 'data-vscode-theme-id'],
});

export function onThemeChange(listener: () => void): void {
  themeListeners.push(listener);
}
