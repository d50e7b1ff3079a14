import { closeSync, openSync, writeFileSync } from 'node:fs';
import * as v from 'valibot';
import { CAPTURE_MODES, QUALIFIERS } from '../../emulator/analyser/settings';
import { EXPORT_FORMATS } from '../analyser/export';
import { withFile } from '../debug-error';
import { flag, handle, optional, text, whole, type Handlers } from './request';

const cycle = v.pipe(v.number(), v.finite());

/** The requests of analyser/requests.ts. */
export const analyserRequests: Handlers = {
  'chipbench/capture': handle(
    {
      mode: optional(v.picklist(CAPTURE_MODES)),
      trigger: optional(text),
      until: optional(text),
      qualify: optional(v.array(v.picklist(QUALIFIERS))),
      pre: optional(whole),
      depth: optional(whole),
      allCycles: optional(flag),
      probeOnly: optional(flag),
      from: optional(v.union([whole, v.literal('first')])),
      to: optional(whole),
      stopAt: optional(v.picklist(['trigger', 'full'])),
    },
    ({ engine }, args) => engine.analyser.start(args),
  ),
  'chipbench/stopCapture': ({ engine }) => engine.analyser.stop(),
  'chipbench/analyserStatus': ({ engine }) => engine.analyser.status(),
  'chipbench/capturedRows': handle(
    { display: v.picklist(['absolute', 'mnemonic']), count: whole, first: optional(whole), cycle: optional(cycle) },
    ({ engine }, args) => engine.analyser.rows(args.display, args.count, args),
  ),
  'chipbench/capturedWaves': handle(
    {
      from: cycle,
      to: cycle,
      pixels: whole,
      allPins: optional(flag),
      pin: optional(text),
      cursor: optional(cycle),
      serial: optional(v.object({ baud: optional(v.pipe(cycle, v.minValue(0))), isInverted: optional(flag) })),
    },
    ({ engine }, args) => engine.analyser.waves(args),
  ),
  'chipbench/exportCapture': handle({ path: text, format: v.picklist(EXPORT_FORMATS) }, ({ engine }, args) => {
    const blocks = engine.analyser.export(args.format);
    const path = engine.resolve(args.path);
    withFile('write', path, () => {
      const file = openSync(path, 'w');
      try {
        for (const block of blocks) writeFileSync(file, block);
      } finally {
        closeSync(file);
      }
    });
  }),
};
