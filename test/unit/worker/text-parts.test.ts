import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { TextParts } from '../../../src/worker/text-parts';

describe('the parts of a document', () => {
  let text, copied;
  const lines = () => text.split(/(?<=\n)/).concat(text.endsWith('\n') ? [''] : []);
  const document = {
    get lineCount() {
      return lines().length;
    },
    textOf(from, to) {
      copied += to - from;
      return lines().slice(from, to).join('');
    },
  };
  const read = async (parts) => Buffer.concat(await parts.read(document, new AbortController().signal)).toString();

  it('add up to its text after any edits', async () => {
    const random = new Random('edits');
    const someText = (length) => Array.from({ length }, () => 'ab é\n\n'[random.below(6)]).join('');
    const lineAt = (offset) => text.slice(0, offset).split('\n').length - 1;
    const parts = new TextParts({ sharesMemory: true }, 4);
    text = someText(300);
    for (let edit = 0; edit < 1500; edit++) {
      const start = random.below(text.length + 1);
      const end = Math.min(text.length, start + random.below(40));
      const inserted = someText(random.below(40));
      parts.edit(lineAt(start), lineAt(end), inserted);
      text = text.slice(0, start) + inserted + text.slice(end);
      if (random.below(3) === 0) assert.equal(await read(parts), text);
    }
  });

  it('are copied again only where an edit fell', async () => {
    const parts = new TextParts({ sharesMemory: true }, 10);
    text = 'a\n'.repeat(500);
    await read(parts);
    [text, copied] = [`${text.slice(0, 400)}b\n${text.slice(400)}`, 0];
    parts.edit(200, 200, 'b\n');
    assert.deepEqual([await read(parts), copied], [text, 11]);
  });
});
