import type { CaptureRequest } from '../../../debug-adapter/analyser/requests';
import type { Qualifier } from '../../../emulator/analyser/settings';
import { parseNumber } from '../../../isa/numbers';

/** The controls as the user has set them. */
export interface Form {
  readonly mode: NonNullable<CaptureRequest['mode']>;
  readonly trigger: string;
  readonly until: string;
  /** The instrument's two qualifier switches. */
  readonly op: boolean;
  readonly direction: '' | 'read' | 'write';
  readonly pre: string;
  readonly depth: string;
  readonly when: 'now' | 'history' | 'window';
  readonly from: string;
  readonly to: string;
  readonly stopAt: '' | 'trigger' | 'full';
  readonly allCycles: boolean;
  readonly probeOnly: boolean;
}

export const FIRST_FORM: Form = {
  ...{ mode: 'states', trigger: '', until: '', op: false, direction: '', pre: '16', depth: '1000' },
  ...{ when: 'history', from: '', to: '', stopAt: '', allCycles: false, probeOnly: false },
};

/** Throws if a field holds no number. */
export function toRequest(form: Form): CaptureRequest {
  const { mode, trigger, until, allCycles, probeOnly } = form;
  const qualify: Qualifier[] = [...(form.op ? (['op'] as const) : []), ...(form.direction ? [form.direction] : [])];
  const window =
    form.when === 'window' ? { from: count('From', form.from) ?? ('first' as const), to: count('To', form.to) } : {};
  return {
    ...{ mode, trigger, until, qualify, allCycles, probeOnly },
    pre: count('Before', form.pre),
    depth: count('Depth', form.depth),
    stopAt: form.stopAt || undefined,
    from: form.when === 'history' ? 'first' : undefined,
    ...window,
  };
}

function count(field: string, text: string): number | undefined {
  if (text.trim() === '') return undefined;
  // Cycle counts are shown with commas, so they come back with them when pasted.
  const value = parseNumber(text.replace(/,(?=\d{3}\b)/g, ''));
  if (value === undefined) throw new Error(`"${field}" must be a whole number of cycles, not "${text}".`);
  return value;
}
