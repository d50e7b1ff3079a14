import type { EncodeContext } from '../../isa/encoder';

function ignore(): void {}

/** The part of a context that lets a statement be tried with no effect. */
export const silentContext: Pick<EncodeContext, 'emitInstruction' | 'emit' | 'report' | 'requestPass'> = {
  emitInstruction: ignore,
  emit: ignore,
  report: ignore,
  requestPass: ignore,
};
