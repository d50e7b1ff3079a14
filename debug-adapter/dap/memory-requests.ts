import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { disassemble } from '../inspection/disassembly';
import { peekRange, writeRange } from '../inspection/memory';
import { flag, handle, integer, optional, text, upTo, whole, type Handlers } from './request';

/** A client that wants more asks again. */
const MOST_BYTES = 2 ** 20;
const MOST_ROWS = 65536;
const MOST_REFERENCES = 64;
const place = { memoryReference: text, offset: optional(integer) };

export const memoryRequests: Handlers = {
  readMemory: handle(
    { ...place, count: whole },
    ({ engine: { target }, memoryReferences }, args): DebugProtocol.ReadMemoryResponse['body'] => {
      const wanted = target.valueOf(args.memoryReference) + (args.offset ?? 0);
      const start = Math.max(wanted, 0);
      const count = Math.min(args.count - (start - wanted), MOST_BYTES);
      memoryReferences.delete(args.memoryReference);
      memoryReferences.add(args.memoryReference);
      if (memoryReferences.size > MOST_REFERENCES) memoryReferences.delete([...memoryReferences][0]);
      return {
        address: target.hexAddress(start),
        data: Buffer.from(peekRange(target.machine.memory, start, count)).toString('base64'),
      };
    },
  ),

  writeMemory: handle(
    { ...place, data: v.pipe(text, v.base64()), allowPartial: optional(flag) },
    ({ engine }, args) => {
      const start = engine.target.valueOf(args.memoryReference) + (args.offset ?? 0);
      return {
        bytesWritten: writeRange(engine.execution, start, [...Buffer.from(args.data, 'base64')], args.allowPartial),
      };
    },
  ),

  disassemble: handle(
    {
      ...place,
      instructionOffset: optional(v.pipe(integer, v.minValue(-MOST_ROWS), v.maxValue(MOST_ROWS))),
      instructionCount: upTo(MOST_ROWS),
    },
    ({ client, engine: { target } }, { memoryReference, offset = 0, instructionOffset = 0, instructionCount }) => {
      const reference = target.valueOf(memoryReference) + offset;
      const rows = disassemble(target, reference, instructionOffset, instructionCount);
      let beyond = target.machine.memory.size;
      const instructions = rows.map((row, index): DebugProtocol.DisassembledInstruction => {
        // VS Code hides rows at -1, and needs the others to ascend.
        const filler = (): string => (instructionOffset + index < 0 ? '-1' : target.hexAddress(beyond++));
        if (!row) return { address: filler(), instruction: '', presentationHint: 'invalid' };
        const { source: location, line } = row.line
          ? client.placeOf(row.line, target)
          : { source: undefined, line: undefined };
        return {
          address: target.hexAddress(row.address),
          instructionBytes: row.bytes,
          instruction: row.text,
          symbol: row.label,
          location,
          line,
        };
      });
      return { instructions };
    },
  ),
};
