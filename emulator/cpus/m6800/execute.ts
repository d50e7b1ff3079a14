/**
 * The instructions of both generations, one bus cycle at a time, with the registers in locals. Each instruction goes
 * through the same stages, as its entry in `STEPS` directs: fetch, operand, memory read, operation, result.
 */
import { DUMMY_READ, OPCODE, OPERAND, READ, STACK_READ, STACK_WRITE, WRITE } from '../../access';
import type { Bus } from '../../bus';
import type { CallStack } from '../../call-stack';
import { SLOW_READ, SLOW_WRITE, TRAP_EXECUTE, TRAP_READ, type Page } from '../../page';
import * as alu from './alu';
import { withoutCarry, type BusCycles } from './bus-cycles';
import { NOT_SAMPLED, WRITE_LINE_LOW } from './cycle-details';
import * as steps from './operations';
import { Operation } from './operations';
import type { M6800State } from './state';

const BSR = 0x8d;
const JSR_DIRECT = 0x9d;
const JSR_INDEXED = 0xad;
const CLV = 0x0a;
const FLAG_OF_PAIR = Uint8Array.of(alu.V, alu.C, alu.I);

/** What the instructions need from the rest of the chip. */
export interface Control {
  readonly state: M6800State;
  readonly calls: CallStack;
  jumpedToItself(cc: number): void;
  /** Does the rest of an instruction that ends the run, from time `t` and on `state`. Returns the time at its end. */
  finish(operation: Operation, t: number): number;
}

/** Returns a function that runs instructions up to the clock's deadline or a mark. */
export function createExecutor(memory: Bus, bus: BusCycles, control: Control): () => void {
  const { state, calls } = control;
  const { bytes, traps } = memory.page(0) as Page;
  const { is6801 } = bus;
  const table = steps.STEPS[is6801 ? 6801 : 6800];
  /** What `idleAtEach` takes. */
  const idleTime = is6801 ? 1 : 2;
  const branchTime = 2 + idleTime;

  const read = (address: number, t: number, access: number): number =>
    traps[address] & SLOW_READ ? bus.read(address, t, access) & 0xff : bytes[address];

  function write(address: number, value: number, t: number, access: number): void {
    if (traps[address] & SLOW_WRITE) bus.write(address, value, t, access);
    else bytes[address] = value;
  }

  function pushWord(word: number, sp: number, t: number): void {
    write(sp, word & 0xff, t, STACK_WRITE);
    write((sp - 1) & 0xffff, word >> 8, t + 1, STACK_WRITE);
  }

  function pullWord(sp: number, t: number): number {
    if (traps[sp] & TRAP_READ) bus.idleAtStack(sp, t);
    return (read((sp + 1) & 0xffff, t + 1, STACK_READ) << 8) | read((sp + 2) & 0xffff, t + 2, STACK_READ);
  }

  function storeWord(word: number, address: number, t: number): number {
    if (!is6801) bus.idle(address, t++);
    write(address, word >> 8, t, WRITE);
    write((address + 1) & 0xffff, word & 0xff, t + 1, WRITE);
    return t + 2;
  }

  function loadStackPointer(sp: number): void {
    state.stackBase = sp;
    calls.stackLoaded(sp);
    bus.followDeadline();
    // A U4 may have kept an NMI for this moment.
    if (!state.hasStack) bus.length = 0;
    state.hasStack = true;
  }

  /** A branch to itself changes nothing before the deadline, so its laps need only be counted, unless watched. */
  function lapsToSkip(at: number, t: number): number {
    const isWatched = (traps[at] | traps[(at + 1) & 0xffff]) & (TRAP_EXECUTE | SLOW_READ);
    return isWatched || t >= bus.length ? 0 : Math.ceil((bus.length - t) / branchTime) | 0;
  }

  /** JSR and BSR from their second cycle. Leaves the target in `state.pc`, and returns the time at the end. */
  function call(opcode: number, at: number, x: number, sp: number, t: number): number {
    const isExtended = opcode > JSR_INDEXED;
    const back = (at + (isExtended ? 3 : 2)) & 0xffff;
    let target = read((at + 1) & 0xffff, t++, opcode === JSR_DIRECT ? OPERAND | NOT_SAMPLED : OPERAND);
    if (isExtended) {
      target = (target << 8) | read((at + 2) & 0xffff, t++, OPERAND);
    } else if (opcode !== JSR_DIRECT) {
      target = (opcode === BSR ? back + ((target << 24) >> 24) : x + target) & 0xffff;
      bus.idle(opcode === BSR ? back : x, t++);
    }
    if (is6801 || isExtended) {
      const isSampled = !is6801 || opcode === JSR_DIRECT || opcode === JSR_INDEXED;
      if (traps[target] & TRAP_READ) bus.read(target, t, isSampled ? DUMMY_READ : DUMMY_READ | NOT_SAMPLED);
      t++;
    }
    pushWord(back, sp, t);
    t += 2;
    if (!is6801) {
      const last = (back - 1) & 0xffff;
      bus.idle(sp - 2, t);
      bus.idle(isExtended ? last : opcode === BSR ? back : x, t + 1);
      if (!isExtended) bus.idle(withoutCarry(opcode === BSR ? at : x, target), t + 2);
      else if (traps[last] & TRAP_READ) bus.discard(last, t + 2);
      t += 3;
    }
    calls.enter(at, target, back, (sp - 2) & 0xffff);
    state.pc = target;
    return t;
  }

  return function execute(): void {
    let { a, b, x, sp, pc, cc } = state;
    let at = pc;
    let t = 0;
    let executed = 0;
    let unfinished = Operation.Nop;
    const isObserved = memory.observer !== undefined;

    do {
      let opcode = bytes[pc];
      if (traps[pc] & (TRAP_EXECUTE | SLOW_READ)) {
        if (traps[pc] & TRAP_EXECUTE && executed > 0) break;
        opcode = bus.read(pc, t, OPCODE) & 0xff;
      }
      const step = table[opcode];
      const before = at;
      at = pc;
      pc = (pc + 1) & 0xffff;
      t++;
      executed++;

      let value = 0;
      if (step & steps.INHERENT) {
        if (traps[pc] & TRAP_READ) bus.discard(pc, t);
        t++;
        value = step & steps.FROM_B ? b : a;
      } else if (step & (steps.ONE_BYTE | steps.TWO_BYTES)) {
        value = read(pc, t++, OPERAND);
        pc = (pc + 1) & 0xffff;
        if (step & steps.TWO_BYTES) {
          value = (value << 8) | read(pc, t++, OPERAND);
          pc = (pc + 1) & 0xffff;
        } else if (step & steps.INDEXED) {
          value = (x + value) & 0xffff;
          if (isObserved) bus.idleAtEach(x, withoutCarry(x, value), t);
          t += idleTime;
        }
      }
      const address = value;
      if (step & (steps.READS_BYTE | steps.READS_WORD)) {
        value = read(address, t++, READ);
        if (step & steps.READS_WORD) value = (value << 8) | read((address + 1) & 0xffff, t++, READ);
      }

      const accumulator = step & steps.ON_B ? b : a;
      const operation: Operation = step & steps.OPERATION_MASK;
      let result: number;
      // An operation with a byte result breaks, to have it stored. The others go straight on to the next instruction.
      switch (operation) {
        case Operation.Load:
          result = alu.logical(value, cc);
          break;
        case Operation.Add:
        case Operation.AddWithCarry:
          result = alu.add(accumulator, value, operation === Operation.Add ? 0 : cc & alu.C, cc);
          break;
        case Operation.Subtract:
        case Operation.SubtractWithBorrow:
          result = alu.subtract(accumulator, value, operation === Operation.Subtract ? 0 : cc & alu.C, cc);
          break;
        case Operation.And:
          result = alu.logical(accumulator & value, cc);
          break;
        case Operation.Or:
          result = alu.logical(accumulator | value, cc);
          break;
        case Operation.Xor:
          result = alu.logical(accumulator ^ value, cc);
          break;
        case Operation.Negate:
          result = alu.subtract(0, value, 0, cc);
          break;
        case Operation.Complement:
          result = alu.logical(value ^ 0xff, cc | alu.C);
          break;
        case Operation.Increment:
          result = alu.count((value + 1) & 0xff, 0x80, cc);
          break;
        case Operation.Decrement:
          result = alu.count((value - 1) & 0xff, 0x7f, cc);
          break;
        case Operation.Test:
          result = alu.logical(value, cc & ~alu.C);
          break;
        case Operation.ClearMemory:
        case Operation.Clear:
          if (operation === Operation.ClearMemory) read(address, t++, DUMMY_READ);
          result = alu.logical(0, cc & ~alu.C);
          break;
        case Operation.ShiftLeft:
          result = alu.shifted((value << 1) & 0xff, value >> 7, cc);
          break;
        case Operation.ShiftRight:
          result = alu.shifted(value >> 1, value & 1, cc);
          break;
        case Operation.ShiftRightSigned:
          result = alu.shifted((value >> 1) | (value & 0x80), value & 1, cc);
          break;
        case Operation.RotateLeft:
          result = alu.shifted(((value << 1) & 0xff) | (cc & alu.C), value >> 7, cc);
          break;
        case Operation.RotateRight:
          result = alu.shifted((value >> 1) | ((cc & alu.C) << 7), value & 1, cc);
          break;
        case Operation.DecimalAdjust:
          result = alu.decimalAdjust(a, cc);
          break;

        case Operation.Store:
          if (!is6801) {
            if (isObserved) bus.idle(address, t);
            t++;
          }
          write(address, accumulator, t++, WRITE);
          cc = alu.logical(accumulator, cc) >> 8;
          continue;
        case Operation.LoadD:
          a = value >> 8;
          b = value & 0xff;
          cc = alu.wordFlags(value, cc);
          continue;
        case Operation.LoadX:
          cc = alu.wordFlags((x = value), cc);
          continue;
        case Operation.LoadSp:
          cc = alu.wordFlags((sp = value), cc);
          loadStackPointer(sp);
          continue;
        case Operation.StoreD:
        case Operation.StoreX:
        case Operation.StoreSp:
          value = operation === Operation.StoreX ? x : operation === Operation.StoreD ? (a << 8) | b : sp;
          t = storeWord(value, address, t);
          cc = alu.wordFlags(value, cc);
          continue;
        case Operation.AddD:
        case Operation.SubtractD:
        case Operation.ShiftD:
          result = (a << 8) | b;
          if (operation === Operation.AddD) result = alu.addWords(result, value, cc);
          else if (operation === Operation.SubtractD) result = alu.subtractWords(result, value, cc);
          else if (opcode & 1) result = alu.shiftedWord((result << 1) & 0xffff, a >> 7, cc);
          else result = alu.shiftedWord(result >> 1, b & 1, cc);
          cc = result >> 16;
          a = (result >> 8) & 0xff;
          b = result & 0xff;
          bus.idle(0, t++);
          continue;
        case Operation.CompareX:
          cc = is6801 ? alu.subtractWords(x, value, cc) >> 16 : alu.compareBytewise(x, value, cc);
          if (is6801) bus.idle(0, t++);
          continue;
        case Operation.Multiply:
          value = a * b;
          a = value >> 8;
          b = value & 0xff;
          cc = (cc & ~alu.C) | (b >> 7);
          if (isObserved) for (let idle = 0; idle < 8; idle++) bus.idle(0, t + idle);
          t += 8;
          continue;
        case Operation.StepX:
          value = (x + (opcode & 1 ? -1 : 1)) & 0xffff;
          if (isObserved) bus.idleAtEach(x, value, t);
          t += idleTime;
          x = value;
          cc = x === 0 ? cc | alu.Z : cc & ~alu.Z;
          continue;
        case Operation.StepSp:
        case Operation.SpToX:
          value = (sp + (opcode & 4 ? -1 : 1)) & 0xffff;
          if (traps[sp] & TRAP_READ) bus.idleAtStack(sp, t);
          if (!is6801) bus.idle(value, t + 1);
          t += idleTime;
          if (operation === Operation.SpToX) x = value;
          else sp = value;
          continue;
        case Operation.XToSp:
          sp = (x - 1) & 0xffff;
          bus.idleAtEach(x, sp, t);
          t += idleTime;
          loadStackPointer(sp);
          continue;
        case Operation.AddBToX:
          x = (x + b) & 0xffff;
          bus.idle(0, t++);
          continue;
        case Operation.Push:
          write(sp, accumulator, t++, STACK_WRITE);
          sp = (sp - 1) & 0xffff;
          if (!is6801) bus.idle(sp, t++);
          continue;
        case Operation.Pull:
          if (traps[sp] & TRAP_READ) bus.idleAtStack(sp, t);
          sp = (sp + 1) & 0xffff;
          result = (cc << 8) | read(sp, t + 1, STACK_READ);
          t += 2;
          break;
        case Operation.PushX:
          pushWord(x, sp, t);
          sp = (sp - 2) & 0xffff;
          t += 2;
          continue;
        case Operation.PullX:
          x = pullWord(sp, t);
          sp = (sp + 2) & 0xffff;
          t += 3;
          continue;
        case Operation.Branch:
        case Operation.Jump:
          if (operation === Operation.Branch) {
            value = (pc + ((value << 24) >> 24)) & 0xffff;
            if (isObserved) bus.idleAtEach(pc, value, t);
            t += idleTime;
            if (((alu.BRANCH_TAKEN[opcode & 0x0f] >> (cc & 0x0f)) & 1) === 0) continue;
          } else if (step & steps.INDEXED) {
            calls.leave(value, sp);
            bus.followDeadline();
          }
          pc = value;
          if (pc !== at) continue;
          control.jumpedToItself(cc);
          bus.followDeadline();
          if (operation === Operation.Branch) {
            value = lapsToSkip(at, t);
            t += value * branchTime;
            executed += value;
          }
          continue;
        case Operation.Call:
          t = call(opcode, at, x, sp, t);
          sp = (sp - 2) & 0xffff;
          pc = state.pc;
          continue;
        case Operation.Return:
          pc = pullWord(sp, t);
          calls.leave(pc, sp + 2);
          sp = (sp + 2) & 0xffff;
          t += 3;
          bus.followDeadline();
          continue;
        case Operation.Nop:
          continue;
        case Operation.FlagsToA:
          a = cc;
          continue;
        case Operation.ChangeFlag:
        case Operation.AToFlags:
          if (operation === Operation.AToFlags) value = a | alu.ALWAYS_SET;
          else if (opcode & 1) value = cc | FLAG_OF_PAIR[(opcode - CLV) >> 1];
          else value = cc & ~FLAG_OF_PAIR[(opcode - CLV) >> 1];
          if (cc & ~value & alu.I) {
            state.unmaskedAt = state.instructions + executed;
            bus.length = 0;
          }
          cc = value;
          continue;
        default:
          if (operation === Operation.Undefined) {
            // It does not run, so the machine stays as it was before the fetch.
            pc = at;
            at = executed === 1 ? state.lastAddress : before;
            t--;
            executed--;
          }
          unfinished = operation;
          bus.length = 0;
          continue;
      }

      cc = result >> 8;
      if (step & steps.TO_A) {
        a = result & 0xff;
      } else if (step & steps.TO_B) {
        b = result & 0xff;
      } else if (step & steps.TO_MEMORY) {
        if (isObserved) bus.idle(address, t);
        if (operation === Operation.Test) bus.idle(address, t + 1, WRITE_LINE_LOW);
        else write(address, result & 0xff, t + 1, WRITE);
        t += 2;
      }
    } while (t < bus.length);

    state.a = a;
    state.b = b;
    state.x = x;
    state.sp = sp;
    state.pc = pc;
    state.cc = cc;
    state.lastAddress = at;
    state.instructions += executed;
    bus.end(unfinished === Operation.Nop ? t : control.finish(unfinished, t));
  };
}
