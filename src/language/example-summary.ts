/** The first sentence of the comment that an example starts with. */
export function exampleSummary(text: string): string | undefined {
  const comment = /^(?:#.*\r?\n)*/.exec(text)?.[0].replace(/(^|\s+)#\s*/g, ' ');
  return comment?.trim().split(/(?<=\.) /)[0];
}
