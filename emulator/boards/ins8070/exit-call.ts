import type { DeviceType } from '../../device';

const CALL_15 = 0x1f;
/** Where a call through a zero vector arrives. */
const RESET_ADDRESS = 1;

export const exitCall: DeviceType = {
  type: 'exit-call',
  description: 'Ends the run of an INS8070 program at a CALL 15 whose vector is zero.',
  size: 0,
  registers: [],
  lines: {},
  options: {},
  create({ memory, stops, onExecute }) {
    onExecute(RESET_ADDRESS, ({ calls, lastAddress }) => {
      // A reset arrives here too, but leaves no frame.
      if (calls.frames.at(-1)?.site !== lastAddress || memory.peek(lastAddress) !== CALL_15) return;
      stops.request({ kind: 'exit', message: 'the program left by CALL 15' });
    });
    return {};
  },
};
