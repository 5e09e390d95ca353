// One state of a policy as text. Two states with the same text behave alike, and a copy is the text read back.

/** A number is a page's id. A string's first letter says what else it is. */
export type Token = number | string;

/** The cached pages, least recent first, and the policy's fields. */
export type State = [cached: number[], fields: Token[]];

/** The first letter of a token that holds a number. */
export const NUMBER = 'n';

export function readState(text: string): State {
  return JSON.parse(text) as State;
}

/** Each page that the state holds or remembers, perhaps more than once. */
export function pagesIn([cached, fields]: State): number[] {
  return cached.concat(fields.filter((token) => typeof token === 'number'));
}
