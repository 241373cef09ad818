import { absentPart } from './absent-part.js';
import { ambiguousNotation } from './ambiguous-notation.js';
import { ambiguousReference } from './ambiguous-reference.js';
import { constraintViolated } from './constraint-violated.js';
import { cycle } from './cycle.js';
import { droppedTarget } from './dropped-target.js';
import { duplicateName } from './duplicate-name.js';
import { encoding } from './encoding.js';
import { evaluation } from './evaluation.js';
import { ignoredRange } from './ignored-range.js';
import { incompleteProject } from './incomplete-project.js';
import { invalidCondition } from './invalid-condition.js';
import { invalidLock } from './invalid-lock.js';
import { invalidResults } from './invalid-results.js';
import { invalidSettings } from './invalid-settings.js';
import { limitExceeded } from './limit-exceeded.js';
import { malformedTag } from './malformed-tag.js';
import { missingAttribute } from './missing-attribute.js';
import { missingRadians } from './missing-radians.js';
import { neverPresent } from './never-present.js';
import { openMarker } from './open-marker.js';
import { outdatedLink } from './outdated-link.js';
import { outdatedTag } from './outdated-tag.js';
import type { CoreRule } from './rule.js';
import { shadowedUnit } from './shadowed-unit.js';
import { suspectLink } from './suspect-link.js';
import { syntax } from './syntax.js';
import { typeMismatch } from './type-mismatch.js';
import { unaccountedFailure } from './unaccounted-failure.js';
import { uncovered } from './uncovered.js';
import { undecided } from './undecided.js';
import { unknownAttribute } from './unknown-attribute.js';
import { unknownCode } from './unknown-code.js';
import { unmatchedResults } from './unmatched-results.js';
import { unreadableFile } from './unreadable-file.js';
import { unresolvedImport } from './unresolved-import.js';
import { unresolvedReference } from './unresolved-reference.js';
import { unreviewedLink } from './unreviewed-link.js';
import { weakWording } from './weak-wording.js';
import { wrongTarget } from './wrong-target.js';

/** The rules that hold in every language. Those without a check of their own are raised while files are read and resolved. */
export const coreRules: CoreRule[] = [
  syntax,
  encoding,
  limitExceeded,
  unresolvedReference,
  ambiguousReference,
  duplicateName,
  wrongTarget,
  unknownAttribute,
  missingAttribute,
  typeMismatch,
  invalidCondition,
  cycle,
  evaluation,
  constraintViolated,
  undecided,
  neverPresent,
  uncovered,
  droppedTarget,
  suspectLink,
  unreviewedLink,
  openMarker,
  weakWording,
  shadowedUnit,
  missingRadians,
  absentPart,
  ignoredRange,
  ambiguousNotation,
  unknownCode,
  unresolvedImport,
  invalidSettings,
  invalidLock,
  invalidResults,
  unmatchedResults,
  unaccountedFailure,
  unreadableFile,
  incompleteProject,
  malformedTag,
  outdatedLink,
  outdatedTag,
];
