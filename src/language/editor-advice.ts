import type { Diagnostic } from '../base/diagnostic';
import { READING_OPTIONS } from '../trace/reading-options';
import { changesFor, labelOf, problemWith, type ReadChoices } from './read-choices';

/** A diagnostic, with the other ways to read the file that it suggests. */
export interface Advised extends Diagnostic {
  advice?: { title: string; changes: ReadChoices }[];
}

/** A quotation from the user's file, or else a flag and the word after it. */
const QUOTATION_OR_FLAG = /"(?:[^"\\]|\\.)*"|(--[a-z-]+)(?: ([\w.,=+-]*\w))?/g;

/** The editor has controls where the command line has flags, so a message names those, and offers to set them. */
export function inEditorTerms(diagnostic: Diagnostic): Advised {
  const advice: Advised['advice'] = [];
  const message = diagnostic.message.replace(QUOTATION_OR_FLAG, (whole, flag?: string, word?: string) => {
    const option = READING_OPTIONS.find((known) => known.flag === flag);
    if (!option) return whole;
    // Any word could name a column, so the sentence's next one must not be taken for it.
    const isValue = word !== undefined && option.kind !== 'switch' && (option.kind !== 'text' || /^\d+$|=/.test(word));
    if (!isValue || problemWith(option, word)) return whole.replace(option.flag, `“${labelOf(option)}”`);
    const title = `${labelOf(option)}: ${word}`;
    advice.push({ title, changes: changesFor(option, word) });
    return `“${title}”`;
  });
  return { ...diagnostic, message, ...(advice.length > 0 && { advice }) };
}
