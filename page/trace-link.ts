// A small trace and its choices as the fragment of a link, which a browser sends to no server.
import { InputError } from '../src/base/diagnostic';
import { parseValue } from '../src/language/read-choices';
import { READING_OPTIONS } from '../src/trace/reading-options';
import type { Overrides } from '../src/worker/snapshot';

export interface Linked {
  text: string;
  overrides: Overrides;
  view?: string;
}

/** Mail and chat programs cut longer links. */
const MOST_LETTERS = 8000;

/** The engine checks the values, as it does those of the panel's controls. */
const CHOICES: Record<string, (text: string) => unknown> = {
  k: numberOrText,
  capacity: numberOrText,
  policies: (text) => text.split(','),
  seed: String,
  warmup: wholeNumber,
  predictor: String,
  sizeChange: String,
  ...Object.fromEntries(READING_OPTIONS.map((option) => [option.name, (text: string) => parseValue(option, text)])),
};

/** `undefined` if the trace is too long for a link. */
export function fragmentOf({ text, overrides, view }: Linked): string | undefined {
  const chosen = Object.entries(overrides).filter(([name]) => name in CHOICES);
  const fields = new URLSearchParams(chosen.map(([name, value]) => [name, String(value)]));
  if (view) fields.set('view', view);
  fields.set('trace', text);
  const fragment = `#${fields.toString()}`;
  return fragment.length <= MOST_LETTERS ? fragment : undefined;
}

/** `undefined` if it holds no trace. Throws an InputError for a choice that cannot be read. */
export function linkedIn(fragment: string): Linked | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = fields.get('trace');
  if (text === null) return undefined;
  const chosen = [...fields].filter(([name]) => name !== 'trace' && name !== 'view');
  const overrides = chosen.map(([name, value]) => {
    if (!Object.hasOwn(CHOICES, name)) throw new InputError(`There is no choice ${JSON.stringify(name)}.`);
    return [name, CHOICES[name](value)] as const;
  });
  return { text, overrides: Object.fromEntries(overrides), view: fields.get('view') ?? undefined };
}

function numberOrText(text: string): number | string {
  return /^\d+$/.test(text) ? Number(text) : text;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InputError(`${JSON.stringify(text)} is not a whole number.`);
  return Number(text);
}
