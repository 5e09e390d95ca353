import { Option, type Command } from 'commander';
import { checkCertificate, type Certificate } from '../../analysis/engine';
import { InputError } from '../../base/diagnostic';
import { capped, plural } from '../../base/figures';
import { withInput, type Input } from '../input';
import { addChoiceOptions, type ChoiceFlags } from '../options';
import { reportFailure, write, writeAll, writeJson } from '../output';
import { resultsJson, writeHeading } from '../results-output';
import { fractionText, tableText } from '../text-table';
import { checkFree, readText, saveText, type ForceFlag } from '../whole-files';

type OptimalFlags = ChoiceFlags & ForceFlag & { certificate?: string; check?: boolean; json?: boolean };

const MOST_FAULTS = 5;

export function registerOptimal(program: Command): void {
  const command = program
    .command('optimal')
    .description("the best randomized ratio for a server trace's metric and k, proved in exact fractions")
    .argument('<file>', 'a server trace, or - for standard input');
  addChoiceOptions(command, ['initial'])
    .option('--certificate <file>', 'write the algorithm and the proofs of both bounds to this new JSON file')
    .option('--force', 'replace that file if it exists')
    .addOption(
      new Option('--check', 'the file is such a certificate: check it, with no solver').conflicts('certificate'),
    )
    .option('--json', 'print JSON')
    .action(async (file: string, flags: OptimalFlags) => {
      if (flags.check) return check(file, flags);
      if (flags.certificate === '-') throw new InputError('--certificate needs the name of a file');
      if (flags.certificate) checkFree(flags.certificate, flags);
      await withInput(file, { ...flags, needsNoRequests: true }, (input) => solve(input, flags));
    });
}

async function solve(input: Input, flags: OptimalFlags): Promise<void> {
  const { certificate, ...result } = await input.engine.optimal(input.open(flags));
  if (flags.certificate) await saveText([`${JSON.stringify(certificate)}\n`], flags.certificate, flags);
  const analysis = input.open(flags, { policies: ['opt', 'optimal-online'] });
  const outcomes = await input.carryOut(analysis.compare({}));
  input.reportFailures(analysis, outcomes);
  if (flags.json) return writeAll(resultsJson(input, analysis, outcomes, result));
  const { k, points, verdict, states } = result;
  const lines = [
    `Ratio of optimal-online with ${plural(k, 'server')} on ${plural(points.length, 'point')}: ${fractionText(result)}`,
    verdict,
    `States, up to the metric's symmetries: ${states}.`,
  ];
  writeHeading(input, analysis);
  write(`${lines.join('\n')}\n`);
  if (analysis.summary.requests > 0)
    write(`\nOn this trace's requests:\n${tableText(analysis.resultsTable(outcomes, 'terminal'))}`);
}

function check(file: string, { json }: OptimalFlags): void {
  const { certificate, faults } = checked(readText(file));
  if (json) writeJson({ file, valid: faults.length === 0, faults });
  else if (certificate && faults.length === 0) {
    const { k, distances, ratio, lowerBound } = certificate;
    const claim = ratio === lowerBound ? ratio : `from ${lowerBound} to ${ratio}`;
    write(
      `The certificate holds: with ${plural(k, 'server')} on its ${plural(distances.length, 'point')}, the best ratio is ${claim}.\n`,
    );
  }
  for (const fault of capped(faults, MOST_FAULTS)) reportFailure(new InputError(fault), file);
}

function checked(text: string): { certificate?: Certificate; faults: string[] } {
  try {
    const certificate = JSON.parse(text) as Certificate;
    return { certificate, faults: checkCertificate(certificate) };
  } catch {
    return { faults: ['This is not JSON. --check takes a file that --certificate wrote.'] };
  }
}
