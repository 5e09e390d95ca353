// The options of reading, as every front end takes and shows them. All of it follows from READING_OPTIONS.
import { InputError } from '../base/diagnostic';
import { shellWord } from '../base/shell-word';
import { parseWishes } from '../trace/fields/roles';
import { findFormat } from '../trace/formats/all-formats';
import type { ReadOptions } from '../trace/reading';
import { appliesTo, READING_OPTIONS, type ReadingOption } from '../trace/reading-options';
import { formatNamed, parseBase, parsePageSize } from '../trace/settings';

export type ReadChoices = Pick<ReadOptions, ReadingOption['name']>;

/** Those among other choices. Each is named, so that laying the result over older choices clears them. */
export function readChoicesIn(choices: ReadChoices): ReadChoices {
  return Object.fromEntries(READING_OPTIONS.map(({ name }) => [name, choices[name]]));
}

export const AS_DETECTED = readChoicesIn({});

/** Those that mean something to a format. While that is unknown, any of them may. */
export function optionsFor(formatName: string | undefined): ReadingOption[] {
  const format = findFormat(formatName ?? '');
  return READING_OPTIONS.filter(({ name }) => !format || appliesTo(format, name));
}

/** The name of its control in the editor. */
export function labelOf({ directive }: ReadingOption): string {
  return directive[0].toUpperCase() + directive.slice(1).replaceAll('-', ' ');
}

/** Throws an InputError that says what is wrong with the text. */
export function parseValue({ name, kind }: ReadingOption, text: string): string | number | boolean {
  if (kind === 'switch') return text === 'true';
  if (kind === 'bytes') return parsePageSize(text);
  if (kind === 'base') return parseBase(text);
  if (kind === 'format') return formatNamed(text).name;
  if (name === 'fields') parseWishes(text);
  return text;
}

/** What changes when a control is given this text. An empty one gives the choice back to the file. */
export function changesFor(option: ReadingOption, text: string): ReadChoices {
  const change = { [option.name]: text === '' ? undefined : parseValue(option, text) };
  // One format's choices mean nothing to another, and the column and the fields both name the key.
  if (option.kind === 'format') return { ...AS_DETECTED, ...change };
  return option.kind === 'text' && text !== '' ? { column: undefined, fields: undefined, ...change } : change;
}

export function problemWith(option: ReadingOption, text: string): string | undefined {
  try {
    return void changesFor(option, text);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The flags that repeat a reading, with what was detected spelt out. */
export function flagsFor(given: ReadChoices, { format, roles }: { format?: string; roles: string }): string {
  const choices: ReadChoices = { ...given, format, ...(roles !== '' && { fields: roles, column: undefined }) };
  return optionsFor(format)
    .flatMap(({ name, flag, kind }) => {
      const value = choices[name];
      if (value === undefined || value === false) return [];
      return kind === 'switch' ? flag : `${flag} ${shellWord(String(value))}`;
    })
    .join(' ');
}
