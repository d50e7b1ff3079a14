import * as v from 'valibot';
import { defaultSettings, type Settings } from '../custom-requests';

const { cpu, dialect, includePaths, inlayHints, codeLens, warnings } = defaultSettings;

const names = v.pipe(v.array(v.string()), v.readonly());
const flag = (value: boolean): v.GenericSchema<unknown, boolean> => v.fallback(v.boolean(), value);

const schema = v.object({
  cpu: v.fallback(v.string(), cpu),
  dialect: v.fallback(v.string(), dialect),
  includePaths: v.fallback(names, includePaths),
  inlayHints: v.fallback(
    v.object({
      address: flag(inlayHints.address),
      bytes: flag(inlayHints.bytes),
      cycles: flag(inlayHints.cycles),
      groups: flag(inlayHints.groups),
    }),
    inlayHints,
  ),
  codeLens: v.fallback(v.object({ routines: flag(codeLens.routines), loops: flag(codeLens.loops) }), codeLens),
  warnings: v.fallback(v.object({ ignore: names }), warnings),
});

/** A client may send any part of the settings, or none. What is missing or of the wrong type keeps its default. */
export function readSettings(sent: unknown): Settings {
  return v.parse(v.fallback(schema, defaultSettings), sent);
}
