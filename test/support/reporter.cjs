const { reporters } = require('mocha');

/** Mocha's usual report, closed by the lines that scripts/test.mjs reads: each skipped test, and the counts. */
module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const skipped = [];
    runner.on('pending', (test) => skipped.push(test));
    runner.once('end', () => {
      for (const test of skipped) {
        const reason = reasonFor(test);
        reporters.Base.consoleLog('%s', `Skipped: ${test.fullTitle()}${reason ? ` (${reason})` : ''}`);
      }
      const { passes, failures, pending } = runner.stats;
      reporters.Base.consoleLog(`${passes} passed, ${failures} failed, ${pending} skipped`);
    });
  }
};

function reasonFor(test) {
  return test && (test.skipReason ?? reasonFor(test.parent));
}
