/**
 * The INS8070's instructions, one access at a time. An access takes two microcycles on the chip and three off it, and
 * the rest of an instruction's time follows its opcode fetch. PC is incremented before each fetch, not after.
 *
 * Time is counted in `t`, from the start of the call, so that it stays a small integer however long the run.
 */
import { SKIPPED_BYTES } from '../../../isa/ins8070/decode';
import { CALL_VECTORS, DIRECT_PAGE, SEARCH_LENGTH } from '../../../isa/ins8070/table';
import { signedByte } from '../../../isa/numbers';
import { OPCODE, OPERAND, READ, STACK_READ, STACK_WRITE, VECTOR_READ, WRITE } from '../../access';
import type { CallStack } from '../../call-stack';
import type { Hardware } from '../../core';
import { stopIfLost } from '../../empty-memory';
import { SLOW_READ, SLOW_WRITE, TRAP_EXECUTE, TRAP_UNWRITTEN, type Page } from '../../page';
import { add, divide, multiply, shiftRight } from './arithmetic';
import { COMPARISON, INTERNAL_CYCLES, Operation, OPERATIONS, SEARCH_STEP, Source, SOURCES } from './operations';
import { EA, PC, SP, T, type Ins8070State } from './state';

/** An SP of 0 is an empty stack that ends here. */
const TOP_OF_MEMORY = 0x10000;
const DIRECT_MODE = 5;
const LD_S = 0x07;
const SL_A = 0x0e;
const JMP = 0x24;
const AND_S = 0x39;
const POP_EA = 0x3a;
const RET = 0x5c;
const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;

/** What the instructions need from the rest of the chip. */
export interface Control {
  readonly state: Ins8070State;
  readonly calls: CallStack;
  /** By address, the microcycles that an access takes. */
  readonly accessCycles: Uint8Array;
  readStatus(pc: number, cycle: number): number;
  writeStatus(value: number, cycle: number): void;
  jumpedToItself(): void;
  undefinedOpcode(opcode: number, address: number): void;
  undefinedResult(message: string): void;
}

/** Returns a function that runs instructions up to the clock's deadline or a mark. */
export function createExecutor(hardware: Hardware, control: Control): () => void {
  const { memory, clock } = hardware;
  const { state, calls, accessCycles } = control;
  const { words: w } = state;
  const { bytes, traps } = memory.page(0) as Page;
  const run = { start: 0, length: 0 };

  /** Called after anything that may have brought the deadline forward. */
  function followDeadline(): void {
    run.length = clock.cyclesLeftFrom(run.start);
  }

  function readSlowly(address: number, t: number, access: number): number {
    const value = memory.read(address, run.start + t, access);
    followDeadline();
    return value;
  }

  function writeSlowly(address: number, value: number, t: number, access: number): void {
    memory.write(address, value, run.start + t, access);
    followDeadline();
  }

  const read = (address: number, t: number, access: number): number =>
    traps[address] & SLOW_READ ? readSlowly(address, t, access) & 0xff : bytes[address];

  /** Like the other stores below, it returns the time at its end. */
  function write(address: number, value: number, t: number, access: number): number {
    if (traps[address] & SLOW_WRITE) writeSlowly(address, value, t, access);
    else bytes[address] = value;
    return t + accessCycles[address];
  }

  const readWord = (address: number, t: number, access: number): number =>
    read(address, t, access) | (read((address + 1) & 0xffff, t + accessCycles[address], access) << 8);

  const wordCycles = (address: number): number => accessCycles[address] + accessCycles[(address + 1) & 0xffff];

  function setA(value: number): void {
    w[EA] = (w[EA] & 0xff00) | value;
  }

  const push = (value: number, t: number): number => write((w[SP] = (w[SP] - 1) & 0xffff), value, t, STACK_WRITE);
  const pushWord = (value: number, t: number): number => push(value & 0xff, push(value >> 8, t));

  /** Returns the new PC. A pointer that PC takes may be a return address, and one that SP takes a new stack. */
  function loadPointer(pointer: number, value: number, pc: number): number {
    w[pointer] = value;
    if (pointer === SP) calls.stackLoaded((state.stackBase = value) || TOP_OF_MEMORY);
    else if (pointer === PC) calls.leave((value + 1) & 0xffff, w[SP] || TOP_OF_MEMORY);
    if (clock.deadline === 0) run.length = 0;
    return pointer === PC ? value : pc;
  }

  function enter(site: number, newPc: number, oldPc: number): number {
    calls.enter(site, (newPc + 1) & 0xffff, (oldPc + 1) & 0xffff, w[SP]);
    return newPc;
  }

  function jump(newPc: number, site: number): number {
    if (((newPc + 1) & 0xffff) === site) {
      control.jumpedToItself();
      followDeadline();
    }
    return newPc;
  }

  /** Moves PC in `words` past the skipped bytes on a match, and returns the time at its end. */
  function search(pointer: number, t: number): number {
    for (let count = 1; ; count++) {
      const found = read(w[pointer], t, READ) === (w[EA] & 0xff);
      t += accessCycles[w[pointer]] + SEARCH_STEP;
      if (!found && count === SEARCH_LENGTH) return t;
      w[pointer]++;
      if (!found) continue;
      w[PC] += SKIPPED_BYTES;
      return t + COMPARISON;
    }
  }

  return function execute(): void {
    let pc = w[PC];
    let at = state.lastAddress;
    let t = 0;
    let executed = 0;
    run.start = clock.now;
    followDeadline();

    do {
      const next = (pc + 1) & 0xffff;
      let opcode = bytes[next];
      if (traps[next] & (TRAP_EXECUTE | SLOW_READ)) {
        if (traps[next] & TRAP_EXECUTE && executed > 0) break;
        if (traps[next] & TRAP_UNWRITTEN && stopIfLost(hardware, next, at)) break;
        opcode = readSlowly(next, t, OPCODE) & 0xff;
      }
      const operation: Operation = OPERATIONS[opcode];
      if (operation === Operation.Undefined) {
        control.undefinedOpcode(opcode, next);
        break;
      }
      at = pc = next;
      t += accessCycles[pc] + INTERNAL_CYCLES[opcode];
      executed++;

      const pointer = opcode & 3;
      const source: Source = SOURCES[opcode];
      let address = 0;
      let value: number;
      if (source >= Source.Byte) {
        value = read((pc = (pc + 1) & 0xffff), t, OPERAND);
        t += accessCycles[pc];
        if (source >= Source.Address) {
          const mode = opcode & 7;
          const step = signedByte(value);
          address = mode === DIRECT_MODE ? DIRECT_PAGE | value : ((mode === PC ? pc : w[pointer]) + step) & 0xffff;
          if (mode > DIRECT_MODE) {
            const before = w[pointer];
            w[pointer] = address;
            if (step >= 0) address = before;
          }
          if (source === Source.MemoryByte) {
            value = read(address, t, READ);
            t += accessCycles[address];
          } else if (source === Source.MemoryWord) {
            value = readWord(address, t, READ);
            t += wordCycles(address);
          }
        } else if (source === Source.Word) {
          value |= read((pc = (pc + 1) & 0xffff), t, OPERAND) << 8;
          t += accessCycles[pc];
        }
      } else if (source === Source.Pointer) {
        value = pointer === PC ? pc : w[pointer];
      } else {
        value = w[source === Source.T ? T : EA];
        if (source === Source.E) value >>= 8;
      }

      const ea = w[EA];
      const a = ea & 0xff;
      switch (operation) {
        case Operation.Nop:
          break;
        case Operation.LoadA:
          setA(value);
          break;
        case Operation.LoadE:
          w[EA] = (a << 8) | a;
          break;
        case Operation.LoadEa:
          w[EA] = value;
          break;
        case Operation.LoadT:
          w[T] = value;
          break;
        case Operation.LoadPointer:
          if (pointer > SP) w[pointer] = value;
          else pc = opcode === JMP ? jump(value, at) : loadPointer(pointer, value, pc);
          break;
        case Operation.StoreA:
          t = write(address, a, t, WRITE);
          break;
        case Operation.StoreEa:
          t = write(address, a, t, WRITE);
          t = write((address + 1) & 0xffff, ea >> 8, t, WRITE);
          break;
        case Operation.ExchangeE:
          w[EA] = (a << 8) | value;
          break;
        case Operation.ExchangePointer:
          w[EA] = value;
          if (pointer > SP) w[pointer] = ea;
          else pc = loadPointer(pointer, ea, pc);
          break;
        case Operation.ReadStatus:
          setA(control.readStatus(pc, run.start + t));
          followDeadline();
          break;
        case Operation.WriteStatus:
          value = opcode === LD_S ? a : opcode === AND_S ? state.status & value : state.status | value;
          control.writeStatus(value, run.start + t);
          followDeadline();
          break;
        case Operation.And:
          setA(a & value);
          break;
        case Operation.Or:
          setA(a | value);
          break;
        case Operation.Xor:
          setA(a ^ value);
          break;
        case Operation.AddA:
          setA(add(state, a, value, 0, 8));
          break;
        case Operation.SubtractA:
          setA(add(state, a, value ^ 0xff, 1, 8));
          break;
        case Operation.AddEa:
          w[EA] = add(state, ea, value, 0, 16);
          break;
        case Operation.SubtractEa:
          w[EA] = add(state, ea, value ^ 0xffff, 1, 16);
          break;
        case Operation.Count:
          value = (value + (opcode & 8 ? -1 : 1)) & 0xff;
          t = write(address, value, t, WRITE);
          setA(value);
          break;
        case Operation.Multiply:
          if (!multiply(w)) control.undefinedResult("MPY is defined only for T from 0 to X'7FFF");
          followDeadline();
          break;
        case Operation.Divide:
          if (!divide(w)) control.undefinedResult("DIV is defined only for T from 1 to X'7FFF");
          followDeadline();
          break;
        case Operation.ShiftLeft:
          w[EA] = opcode === SL_A ? (ea & 0xff00) | ((a << 1) & 0xff) : (ea << 1) & 0xffff;
          break;
        case Operation.ShiftRightEa:
          w[EA] = ea >> 1;
          break;
        case Operation.ShiftRightA:
          setA(shiftRight(state, a, opcode & 3));
          break;
        case Operation.PushA:
          t = push(a, t);
          break;
        case Operation.PushWord:
          t = pushWord(value, t);
          break;
        case Operation.PushAndLoad:
          pc = (pc + 1) & 0xffff;
          t = pushWord(pointer === PC ? pc : w[pointer], t);
          value |= read(pc, t, OPERAND) << 8;
          t += accessCycles[pc];
          if (pointer === PC) pc = enter(at, value, pc);
          else w[pointer] = value;
          break;
        case Operation.PopA:
          setA(read(w[SP], t, STACK_READ));
          t += accessCycles[w[SP]];
          w[SP] = (w[SP] + 1) & 0xffff;
          break;
        case Operation.PopWord:
          value = readWord(w[SP], t, STACK_READ);
          t += wordCycles(w[SP]);
          w[SP] = (w[SP] + 2) & 0xffff;
          if (opcode === RET) pc = loadPointer(PC, value, pc);
          else w[opcode === POP_EA ? EA : pointer] = value;
          break;
        case Operation.Call:
          t = pushWord(pc, t);
          address = CALL_VECTORS + 2 * (opcode & 15);
          pc = enter(at, readWord(address, t, VECTOR_READ), pc);
          t += wordCycles(address);
          break;
        case Operation.Branch:
          // BP, BZ, BRA and BNZ, in the order of their opcodes.
          if (opcode & 8 ? (a === 0) === ((opcode & 16) === 0) : opcode & 16 || a < 0x80) {
            value = ((pointer === PC ? pc : w[pointer]) + signedByte(value)) & 0xffff;
            pc = pointer === PC ? jump(value, at) : loadPointer(PC, value, pc);
          }
          break;
        case Operation.BranchIfNotDigit:
          if (a >= DIGIT_0) t += COMPARISON;
          if (a >= DIGIT_0 && a <= DIGIT_9) setA(a - DIGIT_0);
          else pc = jump((pc + signedByte(value)) & 0xffff, at);
          break;
        case Operation.Search:
          w[PC] = pc;
          t = search(pointer, t);
          pc = w[PC];
          break;
      }
    } while (t < run.length);

    w[PC] = pc;
    state.lastAddress = at;
    state.instructions += executed;
    clock.state.now = run.start + t;
  };
}
