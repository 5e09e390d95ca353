import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { DECIDING_CHARACTERS, isOwnContent } from '../../../src/extension/own-content';
import { FOREIGN } from '../../fixtures/foreign-files';

const OWN = {
  nothing: '',
  'only a comment': '# To do: the trace of the lecture\n',
  'a directive begun': '@',
  numbers: '7 0 1 2 0 3',
  letters: 'a b c a b d\n',
  words: 'home about contact\nhome shop cart\n',
  cities: 'London Paris Rome London Paris\n',
  'names with numbers': 'user:17 user:4 /img/a.png user:17 p1 p2\n',
  'quoted names': '"a page" "x = f(y)" "a page"\n',
  'an open bracket': '(a b c*3 d e\n',
  'an open quote': 'a b "c d\n',
  'a bad range': '1..8 9..x (1..1e99)*\n',
  'a group after a page': 'a(b c)*2 d\n',
  'a slip among lines': '1 2 3 4\n5 6=7\n1 2 3 4\n',
  'a misspelt directive': '@polices lru\nfoo(1) = 2\n',
  'a directive without its space': '@k3\nfoo(1) = 2\n',
  'an unknown directive': '@cache 3\na b c\n',
  'a directive below the requests': 'a b c\n@k 3\n',
  'a directive over anything': `@format lines\n${FOREIGN['strace.trace']}`,
  'a label': 'σ = (2, 5, 2, 1, 3)\n',
  'a title': 'Homework 3 of the course\n7 0 1 2 0 3 0 4\n',
  'a label in words': 'Reference string: 7 0 1\n',
  'a sentence': '1, 2, 3, 4 and 5\n',
  arrows: 'a->b->c\n1 → 2 → 3\n',
  'comments after requests': 'a b c # the first phase of the run, at k = 3\n',
  'Windows line ends': '1 2 3\r\n4 5 6\r\n',
  'a table that needs a column': '1,50,3\n2,60,3\n3,50,4\n4,70,3\n'.repeat(40),
  'a table with a key': 'time,key\n0.5,a\n0.7,b\n0.9,a\n',
  addresses: '0040a1c0 R\n0040a1f8 W\n7fff0010 R\n',
  dinero: '2 400a1c\n0 7fff00\n1 7fff08\n2 400a20\n',
  lackey: '==1== Lackey\nI  0400d7d4,3\n L 04222cac,8\n S 7ff000398,8\n',
  arc: '230027 8 0 0\n230035 64 0 1\n1100 8 0 2\n',
  spc: '0,20941264,8192,W,0.551706\n0,20939840,8192,W,0.554041\n1,3436288,15872,r,0.556202\n',
  'spc with a bad line': `${'0,20941264,8192,W,0.551706\n'.repeat(20)}0,2094\n`,
  URLs: 'https://example.org/a?x=1\nhttps://example.org/b?x=2\nhttps://example.org/a?x=1\n',
};

describe('content that is ours', () => {
  for (const [name, text] of Object.entries(OWN)) it(`includes ${name}`, () => assert.ok(isOwnContent(text)));

  for (const [name, text] of Object.entries(FOREIGN)) {
    it(`leaves out ${name}, short or long, with any line ends`, () => {
      for (const form of [text, text.repeat(300), text.replaceAll('\n', '\r\n')])
        assert.ok(!isOwnContent(form.slice(0, DECIDING_CHARACTERS)), `${form.length} characters`);
    });
  }
});

describe('each example', () => {
  // A window of 1,366 pixels has room for this many beside the Explorer, the minimap and the panel.
  const WIDEST_COMMENT = 43;
  const files = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.trace'),
  );
  const texts = files.map((name) => readFileSync(`examples/${name}`, 'utf8'));

  it('has comments that fit beside the panel', () => {
    const comments = texts.flatMap((text) => text.split(/\r?\n/).filter((line) => line.includes('#')));
    assert.ok(comments.length > files.length);
    assert.deepEqual(
      comments.filter((line) => line.length > WIDEST_COMMENT),
      [],
    );
  });

  it('is ours at every keystroke of typing it', () => {
    for (const text of texts)
      for (let length = 0; length < 600; length++)
        assert.ok(isOwnContent(text.slice(0, length)), text.slice(0, length));
  });
});
