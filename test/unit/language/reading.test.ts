import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { reuseDistances } from '../../../src/analysis/profile-reuse';
import { inEditorTerms } from '../../../src/language/editor-advice';
import { rolesIn, withRole } from '../../../src/language/role-edits';
import { parseTrace } from '../../../src/trace/parse';

describe('advice in the editor', () => {
  it('names no flag, and following it ends the warning', () => {
    const folder = join(__dirname, '../../fixtures/inputs');
    let followed = 0;
    for (const name of readdirSync(folder).filter((file) => /\.(txt|csv|log)$/.test(file))) {
      const text = readFileSync(join(folder, name), 'utf8');
      for (const { message, advice = [] } of parseTrace(text).diagnostics.map(inEditorTerms)) {
        assert.doesNotMatch(message, /--[a-z]/);
        for (const { changes } of advice) {
          const after = parseTrace(text, changes).diagnostics.map(inEditorTerms);
          assert.ok(!after.some((other) => other.severity === 'error' || other.message === message), message);
          followed++;
        }
      }
    }
    assert.ok(followed >= 6, `${followed}`);
  });

  it('leaves the user’s text alone', () => {
    const diagnostic = { severity: 'error', message: 'The table has no column named "--base 10".' } as const;
    assert.deepEqual(inEditorTerms(diagnostic), diagnostic);
  });
});

describe('giving a field a role', () => {
  const TEXT = 'time,url,tenant,op,verb\n1,/a,x,GET,SET\n2,/b,y,SET,GET\n';
  function rolesAfter(...edits) {
    let { preview } = parseTrace(TEXT);
    for (const [field, role] of edits) {
      const fields = withRole(rolesIn(preview.roles, preview.fields), field, role, preview.fields);
      ({ preview } = parseTrace(TEXT, { format: 'csv', fields }));
    }
    return preview.fields.map(({ role = '-' }) => role).join(' ');
  }

  it('adds to a key', () => assert.equal(rolesAfter([2, 'key']), 'time key key op -'));
  it('moves a role that takes one field', () => assert.equal(rolesAfter([4, 'op']), 'time key - - op'));
  it('keeps a default role away', () =>
    assert.equal(rolesAfter([0, 'ignore'], [2, 'key'], [1, 'ignore']), '- - key op -'));
});

describe('reuse distances', () => {
  it('are the depths in a stack', () => {
    const check = (pages: number[]) => {
      const depths = pages.flatMap((page, at) => {
        const last = pages.slice(0, at).lastIndexOf(page);
        return last < 0 ? [] : new Set(pages.slice(last, at)).size;
      });
      const bins = reuseDistances(parseTrace(`@k 1\n${pages.join(' ')}`).trace, () => {});
      assert.equal(bins.at(-1).to, new Set(pages).size);
      for (const { from, to, requests } of bins)
        assert.equal(requests, depths.filter((depth) => depth >= from && depth <= to).length);
    };
    fc.assert(fc.property(fc.array(fc.nat(20), { minLength: 1, maxLength: 120, size: 'max' }), check), { seed: 1 });
  });
});
