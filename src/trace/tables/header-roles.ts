import { parseDate } from '../fields/fact-reader';
import { isPlainOperation, isUsualOperation } from '../fields/operations';
import type { Roles } from '../fields/roles';
import { shareOf } from '../rows/sample';
import { ownNamesOf, type Fields } from './column';
import { isKnownColumn, isPageColumn, pageColumns, plainName } from './column-names';
import { countsUp } from './grid';

/** What the well-known names of fields mean, without case and punctuation. */
const NAMES = {
  list: /^(?:hashids|block(?:hashes|ids)|prefixhashes)$/,
  otherKey:
    /^(?:hashed(?:host)?path(?:query)?|request(?:ur[il]|path)|csuri(?:stem)?|(?:virtual|logical|v)page(?:no|num|number)?|keys|pages|ids|urls|requests|accesses|addresses|references|referencestring|sequence|trace)$/,
  file: /^(?:file(?:id|name|path)?|path|inode)$/,
  volume: /^(?:(?:volume|vol|device|dev|disk|drive|lun|asu)(?:id|no|num|number|name)?)$/,
  process: /^(?:pid|asid|proc(?:ess)?(?:id|no|name)?)$/,
  host: /^(?:v?host(?:name)?|httphost|domain|site|server(?:name)?)$/,
  namespace: /^(?:bucket|namespace|tenant(?:id)?|db|database|table(?:id|name)?|relation)$/,
  /** These two keys mean something only within a volume, a file or a process. */
  virtual: /^(?:(?:virtual|logical|v)?page(?:id|no|nr|num|number)?|[vl]pn|(?:v|virtual|mem|memory)?addr(?:ess)?)$/,
  block: /^(?:block|blk)(?:id|no|nr|num|number)?$/,
  path: /^(?:(?:file|request|url)?path|(?:request)?ur[il]|csuristem)$/,
  query: /^(?:(?:cs)?(?:ur[il])?query(?:string)?|args)$/,
  offset: /^(?:file|byte|io|start|block)?offset(?:in)?(?:bytes)?$|^rangestart$/,
  sector: /^(?:start)?(?:lb[an]|sector(?:no|num|number)?)$|^offset(?:in)?sectors$/,
  sectors:
    /^(?:n|nr|num|(?:size|length|len)(?:in)?)?(?:sectors|blocks|blks|pages)$|^(?:sector|block|blk)(?:count|cnt)$/,
  length: /^(?:io|req|request|requestio|transfer)?(?:length|len|size|n?bytes)(?:in)?(?:bytes)?$/,
  size: /^(?:obj|object|value|val|response|resp|content|file|body)?(?:size|bytes|length|len)(?:sent|bytes)?$/,
  keySize: /^key(?:size|len|length)$/,
  op: /^(?:op(?:code|type|eration)?|(?:io|access|req|request)?type|rw|readwrite|(?:request|http)?method|cmd|command|action|mode|access)$/,
  flag: /^(?:is)?(?:read|write)$/,
  count: /^(?:opcount|repeats?|repeatcount)$/,
  mayBeCount:
    /^(?:count|cnt|times|freq(?:uency)?|weight|(?:num|n)?(?:requests|accesses|hits|views)|(?:request|access)count)$/,
  status: /^(?:http|response)?status(?:code)?$/,
  cost: /^(?:miss)?(?:cost|penalty)$/,
  time: /^(?:(?:op|c|clock|request|date|arrival)?time(?:stamp)?|ts|relativeunix)(?:[mun]?s|sec)?$/,
  ttl: /^ttl$/,
  prediction: /^(?:prediction|predicted(?:next)?)$/,
};

export type Kind = keyof typeof NAMES;

export const FLAG = /^(?:[01]|true|false)$/i;

export function isWellKnown(name: string): boolean {
  return isKnownColumn(name) || Object.values(NAMES).some((pattern) => pattern.test(plainName(name)));
}

/** Of a field that is left out. */
export function mayChangeResult(name: string): boolean {
  const [own] = ownNamesOf({ format: 'json', names: [name] });
  return (
    isPageColumn(own) ||
    Object.entries(NAMES).some(([kind, pattern]) => kind !== 'time' && pattern.test(plainName(own)))
  );
}

/** Finds fields by what their names and first values say. */
export class Header {
  private readonly ownNames: string[];
  private readonly plainNames: string[];

  constructor(private readonly fields: Fields) {
    this.ownNames = ownNamesOf(fields);
    this.plainNames = this.ownNames.map(plainName);
    // Tencent's offsets and sizes count sectors.
    if (this.plainNames.toSorted().join() === 'iotype,offset,size,timestamp,volumeid') {
      this.plainNames = this.plainNames.map((name) => ({ offset: 'sector', size: 'sectors' })[name] ?? name);
    }
  }

  is(field: number, ...kinds: Kind[]): boolean {
    return kinds.some((kind) => NAMES[kind].test(this.plainNames[field] ?? ''));
  }

  all(...kinds: Kind[]): number[] {
    return [...this.plainNames.keys()].filter((field) => this.is(field, ...kinds));
  }

  values(field: number): string[] {
    return this.fields.rows.map((cells) => cells[field] ?? '');
  }

  /** As a `page` of a web site does. */
  holdsPaths(field: number): boolean {
    return shareOf(this.values(field), (value) => value.includes('/')) > 0.5;
  }

  holdsNumbers(field: number): boolean {
    const isWhole = (value: string) => /^(?:\d+(?:\.0+)?|\d(?:\.\d+)?e\+\d+|0x[\da-f]+|-|)$/i.test(value);
    return shareOf(this.values(field), isWhole) >= 0.9;
  }

  /** The first of a kind that holds whole numbers. */
  numeric(kind: Kind): number[] {
    return this.all(kind)
      .filter((field) => this.holdsNumbers(field))
      .slice(0, 1);
  }

  /** The field that names the pages, if the header tells. */
  get key(): number | undefined {
    const { width, rows } = this.fields;
    if (width <= 1) return 0;
    const numbersRows = this.plainNames[0] === 'id' && rows.length >= 5 && countsUp(this.values(0));
    const known = pageColumns(this.ownNames).filter((field) => field > 0 || !numbersRows);
    const found = [this.all('list'), known, this.all('otherKey'), this.all('sector')].find(({ length }) => length > 0);
    return found?.length === 1 ? found[0] : undefined;
  }

  /** Whether it is a block trace with no other field that could name the pages. */
  get isRange(): boolean {
    const others = pageColumns(this.ownNames).filter((field) => this.plainNames[field] !== 'id');
    return others.length === 0 && this.numeric('offset').length > 0 && this.numeric('length').length > 0;
  }

  /** The roles that do not depend on which field names the pages. */
  get facts(): Roles {
    const share = (field: number, test: (value: string) => boolean) => shareOf(this.values(field), test);
    // A run with sizes reads these columns, and must not fail on one whose name only happens to fit.
    const first = (
      kind: Kind,
      isValue = (value: string) => !Number.isNaN(Number(value)) || /^(?:-|inf)$/i.test(value),
    ) =>
      this.all(kind)
        .filter((field) => share(field, isValue) > 0.5)
        .slice(0, 1);
    const named = this.all('op').filter((field) => share(field, isUsualOperation) > 0.5);
    const evident = [...Array(Math.min(this.fields.width, 200)).keys()].filter(
      (field) => share(field, isPlainOperation) >= 0.9,
    );
    const size = [...this.numeric('size'), ...this.numeric('length')].slice(0, 1);
    return {
      op: [...named, ...evident, ...first('flag', (value) => FLAG.test(value))].slice(0, 1),
      count: this.numeric('count').filter((field) => share(field, (value) => value === '0') < 0.5),
      size: size.length > 0 ? [...this.numeric('keySize'), ...size] : [],
      status: size.length > 0 ? this.numeric('status') : [],
      cost: first('cost'),
      time: first('time', (value) => !Number.isNaN(Number(value)) || !Number.isNaN(parseDate(value))),
      ttl: first('ttl'),
      prediction: first('prediction'),
    };
  }

  /** In seconds, if the name of a time tells. */
  unitOf(field: number): number | undefined {
    const prefix = /(?:time|stamp|ts)([mun])s$/.exec(this.plainNames[field] ?? '')?.[1];
    return prefix === undefined ? undefined : { m: 1e-3, u: 1e-6, n: 1e-9 }[prefix];
  }
}
