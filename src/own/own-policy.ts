// A user's policy as an ordinary `Policy`, from a class or from the text of a file.
import type { Random } from '../base/seeded-random';
import { ChainExpectation } from '../paging/chains/chain-expectation';
import type { Instance } from '../paging/policy';
import type { Explorable } from '../theory/ratio/subject';
import { DrawlessOwnCache, OwnCache } from './own-cache';
import { OwnChain } from './own-chain';
import { byRanks, OwnDescriptions } from './own-descriptions';
import type { Policy as UserPolicy } from './policy-api';
import { PolicyError } from './policy-error';
import { RuntimeLink, type Answerer } from './runtime-link';
import { closure } from './runtime/surroundings';
import { reportOf, SOURCE_NAME, type MistakeKind, type MistakeReport } from './runtime/mistake';
import { evaluateModule, wrapModule, type WrappedModule } from './runtime/module-scope';
import { PolicyRuntime } from './runtime/policy-runtime';
import { SizedOwnCache } from './sized-own-cache';
import { SourceText } from './source-text';

const SLOWNESS_OF_THE_SANDBOX = 12;
/** Even natively, a class of sets and arrays is this much slower than a built-in policy. */
const SLOWNESS_OF_A_CLASS = 10;
const TRIAL_SIZES = [5, 2];
/** These would spoil any result. Other mistakes wait for the user's own trace, which can name the request. */
const FOUND_BY_TRIAL: readonly MistakeKind[] = ['hidden-state', 'uncopyable-state'];

export interface OwnPolicy extends Explorable {
  /** It could not be loaded, and throws this wherever it is run. */
  error?: PolicyError;
}

export interface PolicySource {
  /** The path as the user gave it. It is read as TypeScript unless it ends in `.js`. */
  id: string;
  source: string;
  /** Faster, but with no sandbox: nothing stops a loop or a leak, or keeps it from files. */
  native?: boolean;
}

export function isPolicyFile(text: string): boolean {
  return /\.policy\.[jt]s$/i.test(text);
}

/** A mistake in the source does not reject: it becomes the policy's `error`. */
export async function policyFromSource({ id, source, native = false }: PolicySource): Promise<OwnPolicy> {
  const { toScript, nestingIn, openSandbox } = await import('#policy-tools');
  const plain = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const code = toScript(plain, !/\.js$/i.test(id));
  if (typeof code !== 'string') return broken(new PolicyError(id, code));
  const text = new SourceText(code);
  const runtime: Answerer = native ? nativeRuntime(code) : await openSandbox(code);
  return adapt(id, new RuntimeLink(id, runtime, native ? 1 : SLOWNESS_OF_THE_SANDBOX, text), text, nestingIn(code));
}

export function policyFromClass(Class: new () => UserPolicy, id = Class.name || 'own'): OwnPolicy {
  const texts = [];
  for (let each: unknown = Class; typeof each === 'function'; each = Object.getPrototypeOf(each))
    texts.push(String(each));
  const link = new RuntimeLink(id, new PolicyRuntime(() => ({ Class, variables: [] })), 1);
  return adapt(id, link, new SourceText(texts.join('\n')));
}

function nativeRuntime(code: string): PolicyRuntime {
  const compile = () => (0, eval)(`${wrapModule(code)}\n//# sourceURL=${SOURCE_NAME}`) as WrappedModule;
  return new PolicyRuntime(() => evaluateModule(compile(), code));
}

function adapt(
  id: string,
  link: RuntimeLink,
  text: SourceText,
  isNested?: (functionText: string) => boolean,
): OwnPolicy {
  let isRandomized: boolean;
  try {
    const unreadable = privateField(text);
    if (unreadable) throw link.errorOf(unreadable);
    const nested = link.call('load').find((found) => isNested?.(found.text));
    if (nested) throw link.errorOf(reportOf(closure(nested.name)));
    isRandomized = drawsInTrials(link) || text.lineOf(/(?<!Math\.)\brandom\b/) !== undefined;
  } catch (error) {
    if (error instanceof PolicyError) return broken(error);
    throw error;
  }
  const createSizedCounter = (instance: Instance) => new SizedOwnCache(link, instance);
  const createCache = (instance: Instance, random: Random) => {
    if (instance.sizes) return createSizedCounter(instance);
    return new OwnCache(link, instance, isRandomized ? `${random.bits30()} ${random.bits30()}` : undefined);
  };
  const descriptions = new OwnDescriptions(link);
  return {
    ...listing(id),
    slowness: SLOWNESS_OF_A_CLASS * link.slowness,
    createCache,
    createCounter: createCache,
    ...(isRandomized && {
      createChain: (instance) => new OwnChain(link, instance),
      createExpectation: (instance) => new ChainExpectation(new OwnChain(link, instance), instance),
      createDrawlessCounter: (instance) => new DrawlessOwnCache(link, instance),
    }),
    readsPredictions: text.lineOfWord('predicted') !== undefined,
    takesSizes: !isRandomized,
    createSizedCounter,
    describeAfter: (instance, requests) => descriptions.describe(instance, requests),
    sketchAfter: (instance, requests) => descriptions.describe(instance, requests, byRanks),
  };
}

function privateField(text: SourceText): MistakeReport | undefined {
  const line = text.lineOf(/\.#[\p{ID_Start}_$]|^\s*(static\s+)?#[\p{ID_Start}_$]/u);
  const message = 'a #private member cannot be copied; leave out the #';
  return line ? { kind: 'uncopyable-state', message, line } : undefined;
}

function drawsInTrials(link: RuntimeLink): boolean {
  let drew = false;
  for (const cacheSize of TRIAL_SIZES) {
    try {
      drew = link.call('rehearse', cacheSize) || drew;
    } catch (error) {
      if (!(error instanceof PolicyError) || FOUND_BY_TRIAL.includes(error.mistake.kind)) throw error;
      if (error.mistake.kind === 'endless-loop' || error.mistake.kind === 'out-of-memory') break;
    }
  }
  return drew;
}

function broken(error: PolicyError): OwnPolicy {
  const fail = () => {
    throw error;
  };
  return { ...listing(error.policy), error, takesSizes: true, createCache: fail };
}

export function listing(id: string) {
  return { id, description: 'Your own policy', competitiveRatio: 'not known' };
}
