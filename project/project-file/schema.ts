import * as v from 'valibot';
import {
  boardName,
  clock,
  cpuName,
  described,
  flag,
  keys,
  list,
  namedItems,
  number,
  optional,
  optionEntries,
  stimulusList,
  text,
} from '../options-schema';

/** Later releases must go on reading every version up to theirs. */
export const PROJECT_FILE_VERSION = 1;

const extent = {
  name: optional(text, 'What the debugger calls it.'),
  start: described(number, 'The first address.'),
  end: optional(number, 'The last address. Give this or "size".'),
  size: optional(number, 'How many bytes. Give this or "end".'),
};

const region = v.variant(
  'type',
  [
    keys({ type: v.literal('ram'), ...extent }),
    keys({
      type: v.literal('rom'),
      ...extent,
      image: optional(text, 'A raw, Intel HEX or S-record file that fills it, relative to this file.'),
      offset: optional(number, 'The position or address in the image that goes at "start". The rest is left out.'),
    }),
    keys({
      type: v.literal('mirror'),
      ...extent,
      of: described(
        keys({ start: extent.start, end: extent.end, size: extent.size }),
        'The range that appears here, repeated as often as it fits.',
      ),
    }),
    keys({ type: v.literal('unmapped'), ...extent }),
  ],
  (issue) => (issue.expected === 'Object' ? 'must be an object' : 'must be "ram", "rom", "mirror" or "unmapped"'),
);

export const deviceSchema = keys({
  type: described(text, 'The kind of device.'),
  name: optional(text, 'Unique on the board; by default the type in upper case.'),
  address: optional(number, 'Where its registers are in memory.'),
  port: optional(number, 'Where its registers are in the I/O space.'),
  console: optional(flag, 'It is wired to the terminal.'),
  pins: optional(namedItems(text), "From each of the device's lines to the processor pin that it is wired to."),
  options: optional(
    namedItems(v.union([v.number(), v.boolean(), v.string()], 'must be a number, text, true or false')),
    "The device's own settings.",
  ),
});

const board = keys({
  extends: optional(boardName, 'A board to start from. Regions cover its regions, and a device changes its namesake.'),
  description: optional(text, 'Shown where a board is chosen.'),
  cpus: optional(list(cpuName), 'The processors that fit it; any by default.'),
  clock: optional(clock, 'Counted cycles per second, such as 2000000 or "2 MHz".'),
  mode: optionEntries.mode,
  origin: optionEntries.origin,
  memory: optional(list(region), 'Addresses that no region holds are unmapped.'),
  devices: optional(list(deviceSchema), "A device's registers cover any memory at their addresses."),
  stimulus: optional(stimulusList, 'Signals that the board itself makes, such as a periodic interrupt.'),
});

export const projectSchema = keys({
  $schema: v.optional(text),
  version: optional(v.literal(PROJECT_FILE_VERSION, `must be ${PROJECT_FILE_VERSION}`), 'The version of this format.'),
  ...optionEntries,
  programs: optional(namedItems(keys(optionEntries)), 'Settings for one source or image, by its path from this file.'),
  boards: optional(namedItems(board), "The project's own boards, by name."),
});

export type ProjectData = v.InferOutput<typeof projectSchema>;
export type BoardData = v.InferOutput<typeof board>;
export type RegionData = v.InferOutput<typeof region>;
