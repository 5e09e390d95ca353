import { shortFraction } from '../base/figures';
import type { Quantity } from '../theory/arithmetic';

/** The fraction if it is short, and otherwise enough digits never to show a small number as 0. */
export function quantityText(quantity: Quantity | undefined): string {
  if (!quantity) return '';
  const { value, fraction } = quantity;
  return shortFraction(fraction) ?? String(Number(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6)));
}
