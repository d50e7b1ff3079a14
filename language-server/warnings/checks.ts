import type { Diagnostic } from '../../assembler/assembly';
import { checkAnnotations } from '../../project/testing/check-annotations';
import type { Analysis } from '../workspace/analysis';
import { missingImmediate } from './missing-immediate';
import { readOnlyStore } from './read-only-store';
import { runsIntoData } from './runs-into-data';
import { stackEffect } from './stack-effect';
import { unbalancedStack } from './unbalanced-stack';

export type Check = (analysis: Analysis) => Diagnostic[];

/** Every source of diagnostics beyond loading and assembling. A new one needs only a line here. */
export const checks: readonly Check[] = [
  unbalancedStack,
  runsIntoData,
  missingImmediate,
  readOnlyStore,
  stackEffect,
  ({ program }) => checkAnnotations(program),
];
