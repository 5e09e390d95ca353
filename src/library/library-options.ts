import type { Choices } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import type { Role } from '../trace/fields/roles';
import type { ReadOptions as ReaderOptions } from '../trace/reading';
import type { PolicyChoice } from './library-engine';

/** They win over the trace's directives. */
export interface RunChoices extends Omit<Choices, 'policies'> {
  policies?: readonly PolicyChoice[];
}

/** Choices that switch sizes on. */
export type SizedChoices = RunChoices & (Required<Pick<Choices, 'capacity'>> | Required<Pick<Choices, 'capacities'>>);

/** For each role its field, or fields: by name, or by number from 1. */
export type FieldRoles = Partial<Record<Role, string | number | readonly (string | number)[]>>;

/** Each of these overrides the directive of the same name. */
export interface ReadOptions extends Omit<ReaderOptions, 'fields'> {
  /** As in `{ key: ['host', 'path'], op: 4 }`, or `'key=host+path,op=4'`. */
  fields?: FieldRoles | string;
}

export function forReader({ fields, ...options }: ReadOptions): ReaderOptions {
  if (fields === undefined || typeof fields === 'string') return { ...options, fields };
  const pairs = Object.entries(fields).flatMap(([role, given]) => {
    const names = [given ?? []].flat().map(String);
    const unfit = names.find((name) => /[,;+=]/.test(name));
    if (unfit)
      throw new InputError(`Give the field ${JSON.stringify(unfit)} by its number: its name has one of , ; + =`);
    return names.length > 0 ? `${role}=${names.join('+')}` : [];
  });
  return { ...options, fields: pairs.join() };
}
