import { PALETTE } from '../../src/analysis/policy-look';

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
