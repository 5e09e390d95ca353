import assert from 'node:assert/strict';
import { PALETTE, policyLook } from '../../../src/analysis/policy-look';
import { DEFAULT_POLICIES } from '../../../src/paging/built-in-policies';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { POLICIES } from '../../support/policies';

const BUILT_IN = [
  ...new Set([...POLICIES, ...SERVER_ALGORITHMS.listed, ...TASK_ALGORITHMS.listed].map(({ id }) => id)),
];
const TOGETHER = [
  DEFAULT_POLICIES.join(' '),
  'lru fifo clock lfu arc 2q lirs sieve s3fifo wtinylfu',
  'lru fifo clock lfu mru mfu lifo fwf random mark',
  'lru fifo mark equitable equitable2 equitable-bounded partition knowledge rdm random',
  'lru mark blind-oracle predictive-marker lmarker lnonmarker guard',
  'lru lfu gdsf landlord size',
  'lru lfu slru clock clock-sweep redis-lfu',
  'greedy double-coverage work-function random-slack',
  'lru greedy lookahead:1 follow:1',
  'lookahead:0 lookahead:1 lookahead:2 lookahead:4 lookahead:8 lookahead:16',
  'follow:1 follow:10 follow:100 follow:1000',
].map((group) => group.split(' '));

function assertApart(ids, keyOf: (look) => unknown = JSON.stringify) {
  const owners = new Map();
  for (const id of new Set<string>(ids)) {
    const key = keyOf(policyLook(id));
    assert.ok(!owners.has(key), `${id} looks like ${owners.get(key)}: give it a place in policy-look.ts`);
    owners.set(key, id);
  }
}

/** CIE XYZ, relative to white. */
function xyz(hex) {
  const linear = hex
    .match(/\w\w/g)
    .map((pair) => parseInt(pair, 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return [
    [0.4339, 0.3762, 0.1899],
    [0.2126, 0.7152, 0.0722],
    [0.0177, 0.1095, 0.8728],
  ].map((row) => row.reduce((sum, weight, index) => sum + weight * linear[index], 0));
}

function lab(hex) {
  const [x, y, z] = xyz(hex).map(Math.cbrt);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

describe('a policy’s look', () => {
  it('is shared by no two built-ins, nor by members of the two families', () => {
    const members = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((length) => [`lookahead:${length}`, `follow:${length}`]);
    assertApart([...BUILT_IN, ...TOGETHER.slice(0, -2).flat(), ...members]);
  });

  it('differs in colour among policies that are often compared, and in dashes too among the defaults', () => {
    for (const group of TOGETHER) assertApart(group, ({ color }) => color);
    assertApart(DEFAULT_POLICIES, ({ dash, width }) => `${dash} ${width}`);
  });

  it('exists for any id, and is then never that of a listed policy', () => {
    for (const id of ['./mine.js', 'C:\\My policies\\a.js', 'constructor', 'ß\n', 'hedge:lru+mark', 'mine:99999999']) {
      assert.ok(PALETTE[policyLook(id).color], id);
      assert.deepEqual(policyLook(id.replace('mine', 'MINE')), policyLook(id));
      assertApart([...TOGETHER.slice(0, -2).flat(), id]);
    }
  });

  for (const [ground, papers] of Object.entries({ light: ['#ffffff'], dark: ['#1f1f1f', '#000000'] })) {
    it(`has colours that stand out from a ${ground} ground and from each other`, () => {
      const colors = PALETTE.map((color) => color[ground]);
      for (const color of colors) {
        for (const paper of papers) {
          const [a, b] = [color, paper].map((hex) => xyz(hex)[1] + 0.05);
          assert.ok(Math.max(a / b, b / a) >= 3, `${color} on ${paper}`);
        }
        for (const other of colors.slice(colors.indexOf(color) + 1)) {
          const distance = Math.hypot(...lab(color).map((value, axis) => value - lab(other)[axis]));
          assert.ok(distance >= 30, `${color} is ${distance} from ${other}`);
        }
      }
    });
  }
});
