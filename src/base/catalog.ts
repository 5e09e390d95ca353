import { InputError, type Diagnostic, type Range } from './diagnostic';
import { nearestWord } from './nearest-word';

interface Named {
  id: string;
  aliases?: readonly string[];
}

/** Stands for `name:0`, `name:1` and so on. */
type Family<Entry> = (length: number) => Entry;

/** An open set of policies, found by what users type. */
export class Catalog<Entry extends Named> {
  /** In the order that lists show them. A family stands here with the length 1. */
  readonly listed: readonly Entry[];

  constructor(
    private readonly entries: readonly (Entry | Family<Entry>)[],
    private readonly longest: number,
  ) {
    this.listed = entries.map((entry) => (typeof entry === 'function' ? entry(1) : entry));
  }

  with(...more: Entry[]): Catalog<Entry> {
    return new Catalog([...this.entries, ...more], this.longest);
  }

  /** By id or alias, in any case. The result's `id` is the usual spelling. */
  find(text: string): Entry | undefined {
    const wanted = text.toLowerCase();
    const [family, length] = [this.familyOf(text), Number(/^[^:]*:(\d+)$/.exec(text)?.[1])];
    if (family && length <= this.longest) return family(length);
    return this.listed.find(({ id, aliases }) => id === text || id === wanted || aliases?.includes(wanted));
  }

  get(text: string): Entry {
    const entry = this.find(text.trim());
    if (!entry) throw new InputError(this.explain(text.trim()).message);
    return entry;
  }

  /** Why `find` finds nothing. */
  explain(text: string, range?: Range): Diagnostic {
    const [name] = text.split(':');
    if (this.familyOf(text))
      return { severity: 'error', message: `${name} needs a length from 0 to ${this.longest}, as in ${name}:2`, range };
    const known = this.listed.map(({ id }) => id);
    const nearest = nearestWord(text, known);
    const hint = nearest ? `did you mean ${nearest}?` : `the policies are ${known.join(', ')}`;
    const fixes = nearest && range ? [{ title: `Change to ${nearest}`, range, newText: nearest }] : undefined;
    return { severity: 'error', message: `Unknown policy ${JSON.stringify(text)}; ${hint}`, range, fixes };
  }

  private familyOf(text: string): Family<Entry> | undefined {
    const entry = this.entries[this.listed.findIndex(({ id }) => id === `${text.toLowerCase().split(':')[0]}:1`)];
    return typeof entry === 'function' ? entry : undefined;
  }
}
