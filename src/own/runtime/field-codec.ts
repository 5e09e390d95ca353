import { Mistake, OUT_OF_MEMORY } from './mistake';
import type { PageSymbols } from './page-symbols';
import { NUMBER, type Token } from './state-text';

type Fields = Record<PropertyKey, unknown>;
type NumberArray = Float64Array;

const MOST_TOKENS = 4_000_000;
const END = '.';
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, undefined };

export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** All that it holds can be listed. That is not so for a WeakMap, an iterator or a promise. */
export function isTransparent(value: object): boolean {
  return ['Object', 'Array', 'Set', 'Map'].includes(typeName(value)) || isNumberArray(value);
}

/**
 * Writes a policy's fields as tokens, and reads them back. It keeps all that a policy could observe: the order of
 * sets, maps and keys, each object's class, and which fields share an object. It does not recurse, so a linked list
 * may be long.
 */
export class FieldCodec {
  private readonly prototypes: (object | null)[] = [];
  private readonly constantNumbers: Map<unknown, number>;

  /** `constants` live outside the instance and never change, so copies refer to the same ones. */
  constructor(
    private readonly symbols: PageSymbols,
    private readonly constants: readonly unknown[],
  ) {
    this.constantNumbers = new Map(constants.map((constant, index) => [constant, index]));
  }

  encode(policy: object): Token[] {
    const tokens: Token[] = [];
    const found = new Map<object, { index: number; field: string }>();
    let field = '';
    const refuse = (what: string) =>
      new Mistake('uncopyable-state', `the field ${field} holds ${what}, which cannot be copied`, field);

    const put = (value: unknown): void => {
      if (tokens.length > MOST_TOKENS) throw new Mistake('out-of-memory', OUT_OF_MEMORY, field);
      tokens.push(this.symbols.idOf(value) ?? tokenOf(value));
    };
    const tokenOf = (value: unknown): string => {
      if (typeof value === 'number') return NUMBER + (Object.is(value, -0) ? '-0' : value);
      if (typeof value === 'string') return `s${value}`;
      if (typeof value === 'bigint') return `b${value}`;
      if (typeof value === 'boolean' || value === null || value === undefined) return `w${value}`;
      if (typeof value === 'function') throw refuse('a function');
      if (this.constantNumbers.has(value)) return `c${this.constantNumbers.get(value)}`;
      if (typeof value !== 'object') throw refuse('a symbol that is not a page');
      const known = found.get(value);
      if (known) return `r${known.index}`;
      if (!isTransparent(value)) throw refuse(`an object of type ${typeName(value)}`);
      if (isNumberArray(value) && !ownsBuffer(value, found.keys())) throw refuse('a view of a shared buffer');
      found.set(value, { index: found.size, field });
      const length = Array.isArray(value) || isNumberArray(value) ? value.length : 0;
      return `o${typeName(value)} ${this.numberOf(Object.getPrototypeOf(value) as object | null)} ${length}`;
    };

    put(policy);
    for (const [object, place] of found) {
      field = place.field;
      let keys = isNumberArray(object) ? [] : Reflect.ownKeys(object);
      if (object instanceof Set) Set.prototype.forEach.call(object, put);
      else if (object instanceof Map) Map.prototype.forEach.call(object, (value, key) => (put(key), put(value)));
      else if (isNumberArray(object)) object.forEach(put);
      else if (Array.isArray(object)) {
        // An array with holes is written key by key.
        const lengthAt = keys.indexOf('length');
        if (lengthAt === object.length) Array.prototype.forEach.call(object, put);
        keys = lengthAt === object.length ? keys.slice(lengthAt + 1) : keys.filter((key) => key !== 'length');
      }
      tokens.push(END);
      for (const key of keys) {
        if (object === policy) field = String(key);
        const property = Object.getOwnPropertyDescriptor(object, key);
        if (!property?.enumerable || !('value' in property)) throw refuse('a getter or a hidden property');
        put(key);
        put(property.value);
      }
      tokens.push(END);
    }
    return tokens;
  }

  decode(tokens: readonly Token[]): object {
    const objects: object[] = [];
    let next = 0;
    const take = (): unknown => {
      const token = tokens[next++];
      if (typeof token === 'number') return this.symbols.pageOf(token);
      const [letter, text] = [token[0], token.slice(1)];
      if (letter === NUMBER) return Number(text);
      if (letter === 's') return text;
      if (letter === 'w') return WORDS[text];
      if (letter === 'b') return BigInt(text);
      if (letter === 'c') return this.constants[Number(text)];
      return objects[letter === 'r' ? Number(text) : objects.push(this.emptyObject(text)) - 1];
    };

    take();
    for (const object of objects) {
      for (let index = 0; tokens[next] !== END; index++) {
        if (object instanceof Set) Set.prototype.add.call(object, take());
        else if (object instanceof Map) Map.prototype.set.call(object, take(), take());
        else (object as Fields)[index] = take();
      }
      for (next++; tokens[next] !== END;) {
        const key = take() as PropertyKey;
        Object.defineProperty(object, key, { value: take(), writable: true, enumerable: true, configurable: true });
      }
      next++;
    }
    return objects[0];
  }

  private numberOf(prototype: object | null): number {
    const index = this.prototypes.indexOf(prototype);
    return index >= 0 ? index : this.prototypes.push(prototype) - 1;
  }

  private emptyObject(text: string): object {
    const [type, number, length] = text.split(' ');
    const prototype = this.prototypes[Number(number)];
    if (type === 'Object') return Object.create(prototype) as object;
    const Base = (globalThis as Fields)[type] as new (length?: number) => object;
    const object = type === 'Set' || type === 'Map' ? new Base() : new Base(Number(length));
    return Object.setPrototypeOf(object, prototype) as object;
  }
}

function ownsBuffer({ buffer, byteLength }: NumberArray, others: Iterable<object>): boolean {
  return (
    byteLength === buffer.byteLength && ![...others].some((other) => isNumberArray(other) && other.buffer === buffer)
  );
}
