// All of the library that needs no files. Browsers get this.
export { InputError, type Diagnostic } from '../base/diagnostic';
export type { CacheSize } from '../analysis/cache-sizes';
export type { Capacity } from '../analysis/capacities';
export { checkCertificate } from '../analysis/engine';
export type {
  Certificate,
  OptimalResult,
  ServerOutcome,
  ServerRatioResult,
  ServerResult,
  ServerState,
} from '../analysis/engine';
export type { Frames } from '../analysis/engine-views';
export type { LookaheadCurve } from '../analysis/lookahead-results';
export type { NoiseCurve } from '../analysis/noise';
export type {
  Choices,
  Curve,
  ObjectsResult,
  ObjectsState,
  PolicyFailure,
  PolicyInfo,
  PolicyOutcome,
  PolicyResult,
  PolicyState,
  SizedFailure,
  State,
} from '../analysis/results';
export type { Target, Targets } from '../analysis/targets';
export type { Page, Policy, Random, Step } from '../own/policy-api';
export { PolicyError, type PolicyMistake } from '../own/policy-error';
export type { DifferResult } from '../theory/differ';
export type { DiffusePoint, DiffuseResult } from '../theory/diffuse/diffuse';
export type { OffsetReport } from '../theory/offset/inspect';
export type { RatioResult } from '../theory/ratio/ratio';
export type { AddedFigures } from './added-figures';
export type { DiffuseReport } from './diffuse-report';
export type { PolicyChoice } from './library-engine';
export type { FieldRoles, ReadOptions, RunChoices } from './library-options';
export { plot } from './library-plots';
export * from './library-runs';
export * from './library-steps';
export * from './library-theory';
export { convert, inspect, listPolicies, parseTrace, type Inspection, type Trace } from './library-traces';
