import { writePages, type TraceHeader } from '../trace/write';

/** Narrow enough to read with the panel open beside it. */
const WIDTH = 64;

/** Breaks a paragraph into lines for a trace's opening comment, but not inside a formula. */
export function wrapComment(paragraph: string): string {
  const lines = [''];
  for (const word of paragraph.split(/(?<![=+−]) (?![=+−])/)) {
    const line = lines[lines.length - 1];
    if (line !== '' && line.length + word.length >= WIDTH) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return lines.join('\n');
}

/** A short trace that shows a result. Each paragraph of requests is already spelled. */
export function commentedTrace(
  comment: string,
  directives: TraceHeader['directives'],
  paragraphs: readonly string[],
): string {
  const header = [...writePages([], { comment: wrapComment(comment), directives })].join('');
  return header + paragraphs.flatMap((paragraph) => (paragraph ? `${wrapComment(paragraph)}\n` : [])).join('');
}
