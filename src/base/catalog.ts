import { InputError, type Diagnostic, type Range } from './diagnostic';
import { nearestWord } from './nearest-word';

interface Named {
  id: string;
  aliases?: readonly string[];
}

/** Stands for every `name:argument`. */
export interface Family<Entry extends Named> {
  name: string;
  /** The argument of the member that lists show, if they show one. */
  listedAs?: string;
  /** The member, or why there is none. It may be made of the catalog's other entries. */
  member(argument: string, catalog: Catalog<Entry>): Entry | string;
}

/** Short for the family of `name:0`, `name:1` and so on. */
type ByLength<Entry> = (length: number) => Entry;

/** An open set of policies, found by what users type. */
export class Catalog<Entry extends Named> {
  /** In the order that lists show them. */
  readonly listed: readonly Entry[];
  private readonly entries: readonly (Entry | Family<Entry>)[];

  constructor(
    entries: readonly (Entry | Family<Entry> | ByLength<Entry>)[],
    private readonly longest: number,
  ) {
    this.entries = entries.map((entry) => (typeof entry === 'function' ? familyOf(entry, longest) : entry));
    this.listed = this.entries.flatMap((entry) => {
      if ('id' in entry) return entry;
      return entry.listedAs ? this.get(`${entry.name}:${entry.listedAs}`) : [];
    });
  }

  with(...more: Entry[]): Catalog<Entry> {
    return new Catalog([...this.entries, ...more], this.longest);
  }

  /** By id or alias, in any case. The result's `id` is the usual spelling. */
  find(text: string): Entry | undefined {
    const found = this.lookUp(text);
    return typeof found === 'string' ? undefined : found;
  }

  get(text: string): Entry {
    const entry = this.find(text.trim());
    if (!entry) throw new InputError(this.explain(text.trim()).message);
    return entry;
  }

  /** Why `find` finds nothing. */
  explain(text: string, range?: Range): Diagnostic {
    const found = this.lookUp(text);
    if (typeof found === 'string') return { severity: 'error', message: found, range };
    const known = this.listed.map(({ id }) => id);
    const nearest = nearestWord(text, known);
    const hint = nearest ? `did you mean ${nearest}?` : `the policies are ${known.join(', ')}`;
    const fixes = nearest && range ? [{ title: `Change to ${nearest}`, range, newText: nearest }] : undefined;
    return { severity: 'error', message: `Unknown policy ${JSON.stringify(text)}; ${hint}`, range, fixes };
  }

  private lookUp(text: string): Entry | string | undefined {
    const wanted = text.toLowerCase();
    const [name] = wanted.split(':');
    let family;
    for (const entry of this.entries) {
      if (!('id' in entry)) family = entry.name === name ? entry : family;
      else if (entry.id === text || entry.id === wanted || entry.aliases?.includes(wanted)) return entry;
    }
    return family?.member(text.slice(name.length + 1), this);
  }
}

function familyOf<Entry extends Named>(create: ByLength<Entry>, longest: number): Family<Entry> {
  const [name] = create(1).id.split(':');
  return {
    name,
    listedAs: '1',
    member: (argument) =>
      /^\d+$/.test(argument) && Number(argument) <= longest
        ? create(Number(argument))
        : `${name} needs a length from 0 to ${longest}, as in ${name}:2`,
  };
}
