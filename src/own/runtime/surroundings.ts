import { isNumberArray, isTransparent, typeName } from './field-codec';
import { Mistake } from './mistake';

/** A variable outside the instance, and how to read it. */
export type Variable = [name: string, read: () => unknown];

/** All that a policy can reach outside its instance: variables, static fields and prototypes. None may change. */
export class Surroundings {
  /** The objects and symbols among them. */
  readonly constants: unknown[];
  readonly functions: { name: string; text: string }[] = [];
  private readonly watched: { name: string; read: () => unknown[]; first: unknown[] }[] = [];

  constructor(variables: readonly Variable[]) {
    const names = new Map<unknown, string>();
    const watch = (name: string, read: () => unknown[]) => {
      const first = read();
      this.watched.push({ name, read, first });
      for (const value of first) if (hasIdentity(value) && !names.has(value)) names.set(value, name);
    };
    for (const [name, read] of variables) watch(name, () => [read()]);
    for (const [value, name] of names) {
      if (typeof value === 'function' && String(value.name).startsWith('bound ')) throw closure(name);
      if (typeof value === 'symbol' || isBuiltIn(value as object)) continue;
      const object = value as object;
      if (typeof object !== 'function' && !isTransparent(object) && !(object instanceof RegExp))
        throw new Mistake('hidden-state', `${name} holds a ${typeName(object)}, which hides what is in it`, name);
      if (typeof object === 'function') this.functions.push({ name, text: Function.prototype.toString.call(object) });
      watch(name, () => contentsOf(object));
    }
    this.constants = [...names.keys()];
  }

  check(): void {
    for (const { name, read, first } of this.watched) {
      const now = read();
      if (now.length !== first.length || now.some((value, index) => !Object.is(value, first[index])))
        throw new Mistake('hidden-state', `it changed ${name}, outside its instance; keep all state in fields`, name);
    }
  }
}

export function closure(name: string): Mistake {
  const message = `${name} holds a function made by another, whose variables cannot be copied; declare it at the top of the file`;
  return new Mistake('hidden-state', message, name);
}

function hasIdentity(value: unknown): boolean {
  return typeof value === 'symbol' || Object(value) === value;
}

/** One of the language's own functions or prototypes. */
function isBuiltIn(object: object): boolean {
  const maker: unknown =
    typeof object === 'function' ? object : Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
  return typeof maker === 'function' && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(maker));
}

function contentsOf(object: object): unknown[] {
  if (isNumberArray(object)) return Array.from(object);
  const contents: unknown[] = object instanceof Set || object instanceof Map ? [...object.entries()].flat() : [];
  // The prototypes of a generator or an async function are the language's own.
  if (typeof object === 'function' && typeName(object) !== 'Function') return Object.values(object);
  for (const key of Reflect.ownKeys(object)) contents.push(key, Object.getOwnPropertyDescriptor(object, key)?.value);
  contents.push(Object.getPrototypeOf(object));
  return contents;
}
