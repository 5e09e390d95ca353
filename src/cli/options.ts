import { InvalidArgumentError, Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { PREDICTORS } from '../analysis/engine';
import { METHODS, type Choices } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { parseValue, type ReadChoices } from '../language/read-choices';
import { isPolicyFile } from '../own/own-policy';
import { parsePageList } from '../trace/directive-scanner';
import { READING_OPTIONS } from '../trace/reading-options';
import type { NativeFlag } from './policy-arguments';

export interface ChoiceFlags extends Omit<Choices, 'k' | 'sizes' | 'capacity' | 'capacities'>, NativeFlag {
  /** As typed, since a share depends on the trace. */
  k?: string[];
  capacity?: string[];
}

export interface OutputFlags {
  json?: boolean;
  csv?: boolean;
}

export interface WitnessFlags extends NativeFlag {
  json?: boolean;
  witness?: boolean;
}

export type TraceFlags = ReadChoices & ChoiceFlags & OutputFlags & { threads?: number };

/** All but k, which waits for the trace. */
export function choicesIn(flags: ChoiceFlags): Choices {
  const { capacity, sizeChange, policies, predictor, initial, seed, method, runs, warmup } = flags;
  return { capacities: capacity, sizeChange, policies, predictor, initial, seed, method, runs, warmup };
}

export function addReadOptions(command: Command): Command {
  for (const option of READING_OPTIONS) {
    const { flag, kind, help } = option;
    const description = help[0].toLowerCase() + help.slice(1);
    const parse = (text: string) => parseValue(option, text);
    if (kind === 'switch') command.option(flag, description);
    // The reader reports an unknown format, under the file's name.
    else command.option(`${flag} <${kind}>`, description, kind === 'format' ? String : asInDirective(parse));
  }
  return command;
}

/** All of them, or only those that a command has a use for. */
export function addChoiceOptions(command: Command, only?: readonly (keyof ChoiceFlags)[]): Command {
  const options = [
    new Option('-k <sizes>', 'cache sizes in pages, with commas: 8, 1e6, 10% of the distinct pages, or 1..8').argParser(
      listOf(String),
    ),
    new Option(
      '--capacity <bytes>',
      'cache sizes in bytes instead, with commas: 4096, 64MiB, 1G, or 10% of all objects',
    ).argParser(listOf(String, (text) => text.split(/,|\s+(?=\d)/))),
    new Option(
      '--size-change <rule>',
      "miss: a new size is a new version (default); first: keep each object's first size",
    ),
    new Option(
      '-p, --policies <ids>',
      'policies, with commas: ids (see `paging-lab policies`), all, production, or your own ./NAME.policy.ts',
    ).argParser(listOf(String, policyWords)),
    nativeOption(),
    new Option(
      '--predictor <id>',
      `the predictions that policies see: ${PREDICTORS.map(({ word }) => word).join(', ')}`,
    ),
    new Option('--initial <pages>', 'the cache at the start, most recent first, with commas').argParser(pageList),
    new Option('--seed <seed>', 'seed of the sampled runs'),
    new Option('--method <method>', 'how to evaluate randomized policies (default: auto)').choices(METHODS),
    new Option('--runs <count>', 'number of runs when sampling').argParser(wholeNumber),
    new Option('--warmup <count>', 'requests to serve without counting them').argParser(wholeNumber),
  ];
  for (const option of options)
    if (!only || only.some((name) => name === option.attributeName())) command.addOption(option);
  return command;
}

export function nativeOption(): Option {
  return new Option('--native', 'run your own policies ten times faster, outside the sandbox: for code that you trust');
}

export function hitRatioOption(): Option {
  return new Option('--hit-ratio', 'show hit ratios in place of miss ratios');
}

/** For a command that finds a trace. */
export function addWitnessOptions(command: Command): Command {
  return command
    .addOption(nativeOption())
    .option('--json', 'print JSON')
    .addOption(new Option('--witness', 'print only the trace, for `paging-lab run -`').conflicts('json'));
}

export function addOutputOptions(command: Command): Command {
  return command.option('--json', 'print JSON').addOption(new Option('--csv', 'print CSV').conflicts('json'));
}

export function addThreadsOption(command: Command): Command {
  return command.option(
    '--threads <count>',
    'threads to use (default: every core); results do not depend on it',
    (text) => {
      if (wholeNumber(text) < 1) throw new InvalidArgumentError('It must be at least 1.');
      return wholeNumber(text);
    },
  );
}

export function wholeNumber(text: string): number {
  if (!/^\s*\d+\s*$/.test(text)) throw new InvalidArgumentError(`${JSON.stringify(text)} is not a whole number.`);
  return Number(text);
}

/** A repeated flag adds to its list. */
export function listOf<T>(parse: (text: string) => T, split = words): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const items = split(text).filter(Boolean);
    if (items.length === 0) throw new InvalidArgumentError('The list is empty.');
    return [...new Set([...earlier, ...items.map(parse)])];
  };
}

function words(text: string): string[] {
  return text.split(/[\s,]+/);
}

/** The path of a file may have spaces and commas in it. */
function policyWords(text: string): string[] {
  if (isPolicyFile(text) && existsSync(text)) return [text];
  return text.includes(',') ? text.split(',').flatMap((part) => policyWords(part.trim())) : words(text);
}

function pageList(text: string, earlier: string[] = []): string[] {
  return earlier.concat(asInDirective(parsePageList)(text));
}

/** A flag is written as its directive is, but a fault in it has no place in the file. */
export function asInDirective<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}
