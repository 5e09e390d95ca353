import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';

const TEXTBOOK = '@k 3\n@policies lru mark\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1\n';
const execute = (command, ...args) => vscode.commands.executeCommand<never>(command, ...args);
const at = (line, column) => new vscode.Position(line, column);

let files = 0;

/** Each has a name of its own: a new untitled document may get the name, and briefly the text, of one just closed. */
async function open(content) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, `file-${++files}.trace`);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(content));
  return vscode.workspace.openTextDocument(uri);
}

async function show(content) {
  return (await vscode.window.showTextDocument(await open(content))).document;
}

async function replaceAll(document, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  await vscode.workspace.applyEdit(edit);
}

async function hover({ uri }, line, column) {
  const [{ contents }] = await execute('vscode.executeHoverProvider', uri, at(line, column));
  return contents[0].value.replace(/\\(.)|\*+|&emsp;/g, '$1');
}

async function hints({ uri, lineCount }) {
  const found = await execute('vscode.executeInlayHintProvider', uri, new vscode.Range(0, 0, lineCount, 0));
  return found.map(({ label }) => label.trim());
}

const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
const panelOpens = (name) => eventually(() => assert.ok(tabs().some(({ label }) => label === `Paging Lab: ${name}`)));

describe('in the extension host', () => {
  before(() => vscode.extensions.getExtension('paging-lab.paging-lab').activate());

  afterEach(async () => {
    while (tabs().length > 0) await execute('workbench.action.revertAndCloseActiveEditor');
  });

  it('registers every command of the manifest', async () => {
    const { contributes } = vscode.extensions.getExtension('paging-lab.paging-lab').packageJSON;
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('gives a .trace file our language, and a code lens', async () => {
    const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'saved.trace');
    await vscode.workspace.fs.writeFile(uri, Buffer.from(TEXTBOOK));
    assert.equal((await vscode.workspace.openTextDocument(uri)).languageId, 'paging-trace');
    const [{ command }] = await execute('vscode.executeCodeLensProvider', uri);
    await execute(command.command, ...command.arguments);
    await panelOpens('saved.trace');
  });

  it('runs an untitled document, and makes it a trace', async () => {
    const document = await vscode.workspace.openTextDocument({ content: '7 0 1 2 0' });
    await vscode.window.showTextDocument(document);
    await execute('pagingLab.runTrace');
    await panelOpens(document.uri.path);
    await eventually(async () => assert.deepEqual(await hints(document), ['lru: 4 of 5 miss']));
  });

  it('hovers follow an edit', async () => {
    const document = await show(TEXTBOOK);
    assert.match(await hover(document, 2, 8), /Request 5 of 20[^]*\| lru \| 0 \|[^]*\| mark \| 1\/3 \|/);
    await replaceAll(document, TEXTBOOK.replace('@k 3', '@k 2'));
    assert.match(await hover(document, 2, 8), /k = 2[^]*\| lru \| 1 \|/);
  });

  it('follows edits in several places of a long document, and their undoing', async () => {
    const document = await show(`@k 3\n${'a\n'.repeat(9000)}`);
    assert.match(await hover(document, 9000, 0), /Request 9,000 of 9,000 · page a/);
    await vscode.window.activeTextEditor.edit((edits) => {
      edits.insert(at(10, 0), 'b\nc\n');
      edits.delete(new vscode.Range(1990, 0, 4010, 0));
      edits.replace(new vscode.Range(9000, 0, 9000, 1), 'z');
    });
    assert.match(await hover(document, 6982, 0), /Request 6,982 of 6,982 · page z/);
    assert.match(await hover(document, 11, 0), /Request 11 of 6,982 · page c/);
    await execute('undo');
    await eventually(async () => assert.match(await hover(document, 11, 0), /Request 11 of 9,000 · page a/));
  });

  it('sums up a repeat in a document that no editor shows', async () => {
    const document = await open('@k 3\n(a b c d)*5');
    await eventually(async () => assert.match(await hover(document, 1, 1), /stands for 5 requests[^]*\| lru \| 5 \|/));
    await vscode.window.showTextDocument(document);
  });

  it('puts diagnostics at the spot, and their quick fixes work', async () => {
    const document = await show('@k 3\n@policies opt lur\na b');
    const diagnostics = () => vscode.languages.getDiagnostics(document.uri);
    await eventually(() => assert.equal(document.getText(diagnostics()[0].range), 'lur'));
    assert.match(await hover(document, 2, 0), /^Not run: Unknown policy/);
    const actions = await execute('vscode.executeCodeActionProvider', document.uri, diagnostics()[0].range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Change to lru').edit);
    assert.equal(document.lineAt(1).text, '@policies opt lru');
    await eventually(() => assert.deepEqual(diagnostics(), []));
  });

  it('completes directives, policies and pages, with descriptions', async () => {
    const { uri } = await show('@\n@policies \nalpha beta ');
    for (const [position, word] of [
      [at(0, 1), '@warmup'],
      [at(1, 10), 's3fifo'],
      [at(2, 11), 'alpha'],
    ]) {
      const { items } = await execute('vscode.executeCompletionItemProvider', uri, position);
      assert.ok(items.find(({ label }) => label.label === word).label.description, word);
    }
  });

  it("highlights a page's other requests", async () => {
    const { uri } = await show('7 8 007');
    const found = await execute('vscode.executeDocumentHighlights', uri, at(0, 0));
    assert.deepEqual(
      found.map(({ range }) => range.start.character),
      [0, 4],
    );
  });

  it('obeys its settings, below the directives', async () => {
    const document = await show('a b c a b c');
    const values = {
      cacheSize: 2,
      policies: ['lru', 'mru'],
      'tints.policy': 'mru',
      'inlayHints.enabled': false,
      method: 'sample',
    };
    const set = (name, value) => vscode.workspace.getConfiguration('pagingLab').update(name, value, true);
    const shows = (expected) => eventually(async () => assert.deepEqual(await hints(document), expected));
    try {
      await shows(['lru: 3 of 6 miss']);
      for (const name of ['cacheSize', 'policies']) await set(name, values[name]);
      await shows(['lru: 6 of 6 miss']);
      await set('tints.policy', 'mru');
      await shows(['mru: 4 of 6 miss']);
      await replaceAll(document, '@k 1\na b c a b c');
      await shows(['mru: 6 of 6 miss']);
      await replaceAll(document, '@k 1\n@policies mark\na b c a b c');
      await set('method', 'sample');
      await shows(['mark: 6 of 6 miss (sampled)']);
      await set('inlayHints.enabled', false);
      await shows([]);
    } finally {
      for (const name of Object.keys(values)) await set(name, undefined);
    }
  });

  it('hovers on the lines of a foreign format, and caps its diagnostics', async () => {
    const document = await show('0040a1c0 R\n0040a1f8 W\n7fff0010 R\n');
    assert.match(await hover(document, 1, 2), /Request 2 of 3[^]*\| lru \| 0 \|/);
    await replaceAll(document, `@format address\n${'not an address\n'.repeat(5000)}`);
    await eventually(() => assert.ok(vscode.languages.getDiagnostics(document.uri).length > 0));
    assert.ok(vscode.languages.getDiagnostics(document.uri).length < 200);
  });

  it('runs a document that an extension provides, and makes it a trace', async () => {
    const provider = vscode.workspace.registerTextDocumentContentProvider('provided', {
      provideTextDocumentContent: () => TEXTBOOK,
    });
    const uri = vscode.Uri.parse('provided:/virtual.txt');
    await execute('pagingLab.runTrace', uri);
    await panelOpens('virtual.txt');
    await eventually(async () => assert.deepEqual(await hints({ uri, lineCount: 3 }), ['lru: 12 of 20 miss']));
    provider.dispose();
  });

  it('reads a compressed file on a virtual file system', async () => {
    const bytes = gzipSync(TEXTBOOK);
    const files = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: bytes.length }),
      readFile: () => bytes,
      readDirectory: () => [],
      ...Object.fromEntries(['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, assert.fail])),
    };
    const provider = vscode.workspace.registerFileSystemProvider('memory', files, { isReadonly: true });
    const answers = [];
    const listen = (thread) => thread.on('message', ({ result }) => answers.push(result));
    process.on('worker', listen);
    await execute('pagingLab.runTrace', vscode.Uri.parse('memory:/packed.gz'));
    await eventually(() => assert.equal(answers.find((answer) => answer?.policy === 'lru').misses, 12));
    process.off('worker', listen);
    provider.dispose();
  });

  it('starts no thread for a copy that nobody looks at, and lists no errors of one that is looked at', async () => {
    const threads = [];
    const note = (thread) => threads.push(thread);
    const provider = vscode.workspace.registerTextDocumentContentProvider('history', {
      provideTextDocumentContent: () => '@policies lur\na b',
    });
    process.on('worker', note);
    const copy = await vscode.workspace.openTextDocument(vscode.Uri.parse('history:/old.trace'));
    await sleep(1000);
    process.off('worker', note);
    assert.deepEqual([copy.languageId, threads.length], ['paging-trace', 0]);

    const { uri } = await open('@policies fiof\na b');
    await execute('vscode.diff', copy.uri, uri);
    await eventually(async () => assert.match(await hover(copy, 1, 0), /^Not run: Unknown policy/));
    await eventually(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 1));
    assert.deepEqual(vscode.languages.getDiagnostics(copy.uri), []);
    provider.dispose();
  });

  it('moves the errors and the panel with a file', async () => {
    const { uri } = await show('@policies lur\na b');
    const target = vscode.Uri.joinPath(uri, '..', 'elsewhere', 'moved.trace');
    const counts = () => [uri, target].map((place) => vscode.languages.getDiagnostics(place).length);
    await execute('pagingLab.runTrace', uri);
    await eventually(() => assert.deepEqual(counts(), [1, 0]));
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uri, target);
    await vscode.workspace.applyEdit(edit);
    await panelOpens('moved.trace');
    await eventually(() => assert.deepEqual(counts(), [0, 1]));
  });

  it("ends a document's threads when it is closed", async () => {
    const threads = [];
    const note = (thread) => threads.push(thread);
    process.on('worker', note);
    await hover(await show(TEXTBOOK), 2, 0);
    process.off('worker', note);
    assert.ok(threads.length >= 2);
    await execute('workbench.action.revertAndCloseActiveEditor');
    await eventually(
      () =>
        assert.deepEqual(
          threads.filter(({ threadId }) => threadId !== -1),
          [],
        ),
      10_000,
    );
  });
});
