import { isPlainOperation, isUsualOperation } from '../fields/operations';
import type { Roles } from '../fields/roles';
import { shareOf } from '../rows/sample';
import type { Fields } from './column';
import { pageColumns, plainName } from './column-names';
import { countsUp } from './grid';

/** What the well-known names of fields mean, without case and punctuation. */
const NAMES = {
  list: /^(?:hashids|block(?:hashes|ids)|prefixhashes)$/,
  otherKey:
    /^(?:hashed(?:host)?path(?:query)?|request(?:ur[il]|path)|csuri(?:stem)?|keys|pages|ids|urls|requests|trace)$/,
  file: /^(?:file(?:id|name|path)?|path|inode)$/,
  volume: /^(?:(?:volume|vol|device|dev|disk|lun|asu)(?:id|no|num|number|name)?)$/,
  process: /^(?:pid|asid|proc(?:ess)?(?:id|no|name)?)$/,
  host: /^(?:v?host(?:name)?|httphost|domain|site|server(?:name)?)$/,
  namespace: /^(?:bucket|namespace|tenant(?:id)?|db|database|table(?:id|name)?|relation)$/,
  /** A key that means something only within a volume, a file or a process. */
  local: /^(?:(?:page|block|blk)(?:id|no|nr|num|number)?|[vl]pn|(?:v|virtual|mem|memory)?addr(?:ess)?)$/,
  path: /^(?:(?:file|request|url)?path|(?:request)?ur[il]|csuristem)$/,
  offset: /^(?:file|byte|io|start|block)?offset(?:bytes)?$/,
  sector: /^(?:start)?(?:lb[an]|sector(?:no|num|number)?)$/,
  sectors: /^(?:n|nr|num)?sectors$|^sector(?:count|cnt)$/,
  length: /^(?:io|req|request|requestio|transfer)?(?:length|len|size|n?bytes)(?:in)?(?:bytes)?$/,
  size: /^(?:obj|object|value|val|response|resp|content|file|body)?(?:size|bytes|length|len)(?:sent|bytes)?$/,
  keySize: /^key(?:size|len|length)$/,
  op: /^(?:op(?:code|type|eration)?|(?:io|access|req|request)?type|rw|readwrite|(?:request|http)?method|cmd|command|action|mode|access)$/,
  count: /^(?:opcount|repeats?|repeatcount)$/,
  mayBeCount: /^(?:count|cnt|times|freq(?:uency)?|(?:num|n)(?:requests|accesses)|(?:request|access)count)$/,
  status: /^(?:http|response)?status(?:code)?$/,
  cost: /^(?:miss)?(?:cost|penalty)$/,
  time: /^(?:(?:op|c|clock|request|date|arrival)?time(?:stamp)?|ts|relativeunix)(?:[mun]?s|sec)?$/,
  ttl: /^ttl$/,
  prediction: /^(?:prediction|predicted(?:next)?)$/,
};

export type Kind = keyof typeof NAMES;

/** Finds fields by what their names and first values say. */
export class Header {
  /** A member of a nested object goes by its own name. */
  private readonly ownNames: string[];
  private readonly plainNames: string[];

  constructor(private readonly fields: Fields) {
    const { names = [], format } = fields;
    this.ownNames = names.map((name) => (format ? name.slice(name.lastIndexOf('.') + 1) : name));
    this.plainNames = this.ownNames.map(plainName);
    // Tencent's offsets and sizes count sectors.
    if (this.plainNames.join() === 'timestamp,offset,size,iotype,volumeid')
      this.plainNames.splice(1, 2, 'sector', 'sectors');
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

  /** The first of a kind that holds whole numbers. */
  numeric(kind: Kind): number[] {
    const isWhole = (value: string) => /^(?:\d+(?:\.0+)?|0x[\da-f]+|-|)$/i.test(value);
    return this.all(kind)
      .filter((field) => shareOf(this.values(field), isWhole) >= 0.9)
      .slice(0, 1);
  }

  /** The field that names the pages, if the header tells. */
  get key(): number | undefined {
    const { width, rows } = this.fields;
    if (width <= 1) return 0;
    const numbersRows = this.plainNames[0] === 'id' && rows.length >= 5 && countsUp(this.values(0));
    const known = pageColumns(this.ownNames).filter((field) => field > 0 || !numbersRows);
    const found = [this.all('list'), known, this.all('otherKey')].find(({ length }) => length > 0);
    return found?.length === 1 ? found[0] : undefined;
  }

  /** Whether it is a block trace with no other field that could name the pages. */
  get isRange(): boolean {
    const others = pageColumns(this.ownNames).filter((field) => this.plainNames[field] !== 'id');
    const lengths = [...this.numeric('length'), ...this.numeric('sectors')];
    return others.length === 0 && this.numeric('offset').length > 0 && lengths.length > 0;
  }

  /** The roles that do not depend on which field names the pages. */
  get facts(): Roles {
    const first = (kind: Kind) => this.all(kind).slice(0, 1);
    const share = (field: number, test: (value: string) => boolean) => shareOf(this.values(field), test);
    const named = this.all('op').filter((field) => share(field, isUsualOperation) > 0.5);
    const evident = [...Array(Math.min(this.fields.width, 200)).keys()].filter(
      (field) => share(field, isPlainOperation) >= 0.9,
    );
    const size = [...this.numeric('size'), ...this.numeric('length')].slice(0, 1);
    return {
      op: [...named, ...evident].slice(0, 1),
      count: this.numeric('count'),
      size: size.length > 0 ? [...this.numeric('keySize'), ...size] : [],
      status: size.length > 0 ? this.numeric('status') : [],
      cost: first('cost'),
      time: first('time'),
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
