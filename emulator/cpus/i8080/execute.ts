/**
 * The 8080's instructions, one machine cycle at a time. An instruction starts with a fetch of four or five states,
 * and each further access takes three. An access is stamped with the first state of its machine cycle.
 *
 * Time is counted in `t`, from the start of the call, so that it stays a small integer however long the run.
 */
import { forms } from '../../../isa/i8080/table';
import { hex } from '../../../isa/numbers';
import { DETAIL_SHIFT, IDLE, OPCODE, OPERAND, READ, STACK_READ, STACK_WRITE, WRITE } from '../../access';
import type { Bus } from '../../bus';
import type { CallStack } from '../../call-stack';
import type { Hardware } from '../../core';
import { stopIfLost } from '../../empty-memory';
import { SLOW_READ, SLOW_WRITE, TRAP_EXECUTE, TRAP_UNWRITTEN, type Page } from '../../page';
import * as alu from './alu';
import { FETCH_STATES, Operation, OPERATIONS, Source, SOURCES } from './operations';
import { A, F, H, L, type I8080State } from './state';

export const CYCLE_DETAILS: readonly string[] = ['', 'interrupt acknowledge', 'halt acknowledge', 'input', 'output'];
export const INTERRUPT_ACKNOWLEDGE = OPCODE | (1 << DETAIL_SHIFT);
const HALT_ACKNOWLEDGE = IDLE | (2 << DETAIL_SHIFT);
const INPUT = READ | (3 << DETAIL_SHIFT);
const OUTPUT = WRITE | (4 << DETAIL_SHIFT);

const LXI_SP = 0x31;
/** An SP of 0 is an empty stack that ends here. */
const TOP_OF_MEMORY = 0x10000;

/** What the instructions need from the rest of the chip. */
export interface Control {
  readonly state: I8080State;
  readonly calls: CallStack;
  setInterruptsEnabled(enabled: boolean, cycle: number): void;
  jumpedToItself(): void;
}

/** Returns a function that runs instructions up to the clock's deadline or a mark. */
export function createExecutor(hardware: Hardware, control: Control): () => void {
  const { memory, ports, clock, stops } = hardware;
  const { state, calls } = control;
  const { registers: r } = state;
  const { bytes, traps } = memory.page(0) as Page;
  const io = ports as Bus;
  const run = { start: 0, length: 0 };

  /** Called after anything that may have brought the deadline forward. */
  function followDeadline(): void {
    run.length = clock.cyclesLeftFrom(run.start);
  }

  function readSlowly(bus: Bus, address: number, t: number, access: number): number {
    const value = bus.read(address, run.start + t, access);
    followDeadline();
    return value;
  }

  function writeSlowly(bus: Bus, address: number, value: number, t: number, access: number): void {
    bus.write(address, value, run.start + t, access);
    followDeadline();
  }

  function idle(address: number, t: number, access: number): void {
    memory.observer?.(run.start + t, address, 0xff, access);
    followDeadline();
  }

  const read = (address: number, t: number, access: number): number =>
    traps[address] & SLOW_READ ? readSlowly(memory, address, t, access) & 0xff : bytes[address];

  function write(address: number, value: number, t: number, access: number): void {
    if (traps[address] & SLOW_WRITE) writeSlowly(memory, address, value, t, access);
    else bytes[address] = value;
  }

  const pair = (high: number): number => (r[high] << 8) | r[high + 1];

  function setPair(high: number, value: number): void {
    r[high] = value >> 8;
    r[high + 1] = value;
  }

  /** Takes what the ALU returns. */
  function setResult(register: number, packed: number): void {
    r[register] = packed;
    r[F] = packed >> 8;
  }

  /** Among jumps, calls and returns, the unconditional ones have odd opcodes. */
  const isTaken = (opcode: number): boolean =>
    (opcode & 1) === 1 || (r[F] & (alu.CONDITION_FLAGS >> ((opcode >> 1) & 24)) & 0xff ? 8 : 0) === (opcode & 8);

  function addToHl(value: number, pc: number, t: number): void {
    const sum = pair(H) + value;
    setPair(H, sum);
    r[F] = (r[F] & ~alu.CARRY) | (sum >> 16);
    if (memory.observer) for (const later of [0, 3]) idle(pc, t + later, IDLE);
  }

  function noticeIfUndocumented(opcode: number): void {
    const { undocumented, mnemonic } = forms[opcode];
    if (!undocumented || !stops.wants('undocumented-opcode')) return;
    stops.request({ kind: 'undocumented-opcode', message: `undocumented opcode ${hex(opcode, 2)} ran as ${mnemonic}` });
    followDeadline();
  }

  return function execute(): void {
    let pc = state.pc & 0xffff;
    let sp = state.sp & 0xffff;
    let at = state.lastAddress;
    let t = 0;
    let executed = 0;
    run.start = clock.now;
    followDeadline();

    do {
      let opcode = bytes[pc];
      if (traps[pc] & (TRAP_EXECUTE | SLOW_READ)) {
        if (traps[pc] & TRAP_EXECUTE && executed > 0) break;
        if (traps[pc] & TRAP_UNWRITTEN && stopIfLost(hardware, pc, at)) break;
        opcode = readSlowly(memory, pc, t, OPCODE) & 0xff;
      }
      at = pc;
      pc = (pc + 1) & 0xffff;
      t += FETCH_STATES[opcode];
      executed++;

      let value: number;
      const source: Source = SOURCES[opcode];
      if (source === Source.Register) {
        value = r[opcode & 7];
      } else if (source === Source.Memory) {
        value = read(pair(H), t, READ);
        t += 3;
      } else {
        value = read(pc, t, OPERAND);
        pc = (pc + 1) & 0xffff;
        t += 3;
        if (source === Source.Word) {
          value |= read(pc, t, OPERAND) << 8;
          pc = (pc + 1) & 0xffff;
          t += 3;
        }
      }

      const register = (opcode >> 3) & 7;
      const high = register & 6;
      switch (OPERATIONS[opcode] as Operation) {
        case Operation.Nop:
          if (opcode !== 0) noticeIfUndocumented(opcode);
          break;
        case Operation.Move:
          r[register] = value;
          break;
        case Operation.MoveToMemory:
          write(pair(H), value, t, WRITE);
          t += 3;
          break;
        case Operation.Increment:
          setResult(register, alu.count(r[register], 1, r[F]));
          break;
        case Operation.Decrement:
          setResult(register, alu.count(r[register], 0xff, r[F]));
          break;
        case Operation.CountMemory:
          value = alu.count(value, opcode & 1 ? 0xff : 1, r[F]);
          r[F] = value >> 8;
          write(pair(H), value & 0xff, t, WRITE);
          t += 3;
          break;
        case Operation.Add:
        case Operation.AddWithCarry:
          setResult(A, alu.add(r[A], value, r[F] & register & alu.CARRY));
          break;
        case Operation.Subtract:
        case Operation.SubtractWithBorrow:
          setResult(A, alu.subtract(r[A], value, r[F] & register & alu.CARRY));
          break;
        case Operation.And:
          setResult(A, alu.and(r[A], value));
          break;
        case Operation.Xor:
          setResult(A, alu.logical(r[A] ^ value));
          break;
        case Operation.Or:
          setResult(A, alu.logical(r[A] | value));
          break;
        case Operation.Compare:
          r[F] = alu.subtract(r[A], value, 0) >> 8;
          break;
        case Operation.LoadPair:
          setPair(high, value);
          break;
        case Operation.StepPair:
          setPair(high, pair(high) + (opcode & 8 ? -1 : 1));
          break;
        case Operation.AddPair:
        case Operation.AddSp:
          addToHl(high === 6 ? sp : pair(high), pc, t);
          t += 6;
          break;
        case Operation.LoadSp:
          state.stackBase = sp = opcode === LXI_SP ? value : pair(H);
          calls.stackLoaded(sp || TOP_OF_MEMORY);
          followDeadline();
          break;
        case Operation.StepSp:
          sp = (sp + (opcode & 8 ? -1 : 1)) & 0xffff;
          break;
        case Operation.LoadA:
          r[A] = read(source === Source.Word ? value : pair(high), t, READ);
          t += 3;
          break;
        case Operation.StoreA:
          write(source === Source.Word ? value : pair(high), r[A], t, WRITE);
          t += 3;
          break;
        case Operation.LoadHl:
          r[L] = read(value, t, READ);
          r[H] = read((value + 1) & 0xffff, t + 3, READ);
          t += 6;
          break;
        case Operation.StoreHl:
          write(value, r[L], t, WRITE);
          write((value + 1) & 0xffff, r[H], t + 3, WRITE);
          t += 6;
          break;
        case Operation.Exchange:
          value = pair(H);
          setPair(H, pair(2));
          setPair(2, value);
          break;
        case Operation.ExchangeTop:
          value = read(sp, t, STACK_READ) | (read((sp + 1) & 0xffff, t + 3, STACK_READ) << 8);
          write((sp + 1) & 0xffff, r[H], t + 6, STACK_WRITE);
          write(sp, r[L], t + 9, STACK_WRITE);
          setPair(H, value);
          t += 14;
          break;
        case Operation.Rotate:
          setResult(A, alu.rotate(register, r[A], r[F]));
          break;
        case Operation.DecimalAdjust:
          setResult(A, alu.decimalAdjust(r[A], r[F]));
          break;
        case Operation.ComplementA:
          r[A] = ~r[A];
          break;
        case Operation.SetCarry:
          r[F] |= alu.CARRY;
          break;
        case Operation.ComplementCarry:
          r[F] ^= alu.CARRY;
          break;
        case Operation.Jump:
          if (!isTaken(opcode)) break;
          pc = value;
          if (opcode === 0xcb) noticeIfUndocumented(opcode);
          if (pc === at) {
            control.jumpedToItself();
            followDeadline();
          }
          break;
        case Operation.JumpToHl:
          pc = pair(H);
          calls.leave(pc, sp || TOP_OF_MEMORY);
          if (pc === at) control.jumpedToItself();
          followDeadline();
          break;
        case Operation.Call:
          if (!isTaken(opcode)) break;
          if (source !== Source.Word) value = opcode & 0x38;
          else if (opcode & 1 && opcode !== 0xcd) noticeIfUndocumented(opcode);
          write((sp - 1) & 0xffff, pc >> 8, t, STACK_WRITE);
          sp = (sp - 2) & 0xffff;
          write(sp, pc & 0xff, t + 3, STACK_WRITE);
          t += 6;
          calls.enter(at, value, pc, sp);
          pc = value;
          break;
        case Operation.Return:
          if (!isTaken(opcode)) break;
          if (opcode === 0xd9) noticeIfUndocumented(opcode);
          pc = read(sp, t, STACK_READ) | (read((sp + 1) & 0xffff, t + 3, STACK_READ) << 8);
          t += 6;
          calls.leave(pc, sp + 2);
          sp = (sp + 2) & 0xffff;
          if (clock.deadline === 0) run.length = 0;
          break;
        case Operation.Push:
          write((sp - 1) & 0xffff, r[high === F ? A : high], t, STACK_WRITE);
          sp = (sp - 2) & 0xffff;
          write(sp, r[high === F ? F : high + 1], t + 3, STACK_WRITE);
          t += 6;
          break;
        case Operation.Pop:
          value = read(sp, t, STACK_READ);
          if (high === F) r[F] = alu.withFixedBits(value);
          else r[high + 1] = value;
          r[high === F ? A : high] = read((sp + 1) & 0xffff, t + 3, STACK_READ);
          sp = (sp + 2) & 0xffff;
          t += 6;
          break;
        case Operation.Input:
          r[A] = readSlowly(io, value, t, INPUT);
          t += 3;
          break;
        case Operation.Output:
          writeSlowly(io, value, r[A], t, OUTPUT);
          t += 3;
          break;
        case Operation.EnableInterrupts:
        case Operation.DisableInterrupts:
          control.setInterruptsEnabled((opcode & 8) !== 0, run.start + t);
          followDeadline();
          break;
        case Operation.Halt:
          idle(pc, t, HALT_ACKNOWLEDGE);
          t += 3;
          state.halted = true;
          run.length = 0;
          break;
      }
    } while (t < run.length);

    state.pc = pc;
    state.sp = sp;
    state.lastAddress = at;
    state.instructions += executed;
    clock.state.now = run.start + t;
  };
}
