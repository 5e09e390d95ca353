import assert from 'node:assert/strict';
import { copyState } from '../../../src/paging/copy-state';

class Holder {
  constructor(public held?) {}
}

describe('copyState', () => {
  const CHANGES = {
    'a set': [() => new Set([1]), (set) => set.add(2)],
    'a map of arrays': [() => new Map([[1, [2]]]), (map) => map.get(1).push(3)],
    'an array of objects': [() => [{ count: 1 }], (array) => array[0].count++],
    'a typed array in an object': [() => ({ counts: Int32Array.of(1) }), ({ counts }) => counts[0]++],
  };
  for (const [name, [create, change]] of Object.entries(CHANGES)) {
    it(`gives ${name} that later changes do not reach`, () => {
      for (const before of [undefined, create()]) {
        const [target, source] = [new Holder(new Holder(before)), new Holder(new Holder(create()))];
        change(source.held.held);
        assert.ok(copyState(target, source) > 0);
        assert.deepEqual(target, source);
        const expected = structuredClone(source.held.held);
        source.held.held.clear?.();
        if (!source.held.held.clear) change(source.held.held);
        assert.deepEqual(target.held.held, expected);
      }
    });
  }

  it('throws on what it cannot copy, and names the field', () => {
    const makers = [
      () => new WeakMap(),
      () => new Date(),
      () => () => 1,
      () => new ArrayBuffer(1),
      () => new DataView(new ArrayBuffer(1)),
      () => [new Holder()],
      () => new (class extends Set {})(),
    ];
    for (const make of makers)
      assert.throws(() => copyState(new Holder(make()), new Holder(make())), /Cannot copy the state in Holder\.held/);
    assert.throws(() => copyState(new Holder(), new Holder(new Holder())), /Holder\.held/);
  });

  it('leaves alone what both share, and clears a field that only the target has', () => {
    const shared = new WeakMap();
    const target = Object.assign(new Holder(shared), { late: 1 });
    copyState(target, new Holder(shared));
    assert.ok(target.held === shared && target.late === undefined);
  });
});
