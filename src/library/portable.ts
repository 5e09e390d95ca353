// All of the library that needs no files. Browsers get this.
export { InputError, type Diagnostic } from '../base/diagnostic';
export type { CacheSize } from '../analysis/cache-sizes';
export type { ServerOutcome, ServerResult, ServerState } from '../analysis/engine';
export type { LookaheadCurve } from '../analysis/lookahead-results';
export type {
  Choices,
  Curve,
  PolicyFailure,
  PolicyInfo,
  PolicyOutcome,
  PolicyResult,
  PolicyState,
  State,
} from '../analysis/results';
export type { DiffusePoint, DiffuseResult } from '../theory/diffuse/diffuse';
export type { OffsetReport } from '../theory/offset/inspect';
export type { RatioResult } from '../theory/ratio/ratio';
export type { FieldRoles, ReadOptions } from './library-options';
export * from './library-theory';
export {
  compare,
  convert,
  curve,
  inspect,
  listPolicies,
  parseTrace,
  stateAt,
  type Inspection,
  type Trace,
} from './library-traces';
