import type { EncodeContext, Fragment, Value } from '../encoder';
import { toBytes } from '../numbers';
import { formatHex } from './decode';
import { checkMember, checkSkipLabels, type Member, type Overflow } from './group-checks';
import { GROUP_SIZE, LAST_SLOT, reaches, type Place } from './group-format';
import type { PackedSet } from './instruction-sets';
import type { Relaxation } from './relaxation';

interface OpenGroup {
  readonly address: number;
  readonly members: Member[];
  /** Bytes filled from the left. */
  used: number;
  literals: number;
  /** The value in the last byte, once a `push.b` has claimed it. */
  byte?: Value;
}

/** Fills groups for one processor during one pass. A full group closes at once, so a label after it is aligned. */
export class GroupPacker {
  private open?: OpenGroup;
  /** Describes the group before the current one. */
  private overflow?: Overflow;

  constructor(
    readonly set: PackedSet,
    private readonly relaxation: Relaxation,
  ) {}

  get isOpen(): boolean {
    return this.open !== undefined && this.open.used > 0;
  }

  add(member: Member, context: EncodeContext): void {
    this.put(member, [member.form.opcode], context);
    this.closeIfFull(context);
  }

  addWithCell(member: Member, literal: Value, context: EncodeContext): void {
    const group = this.put(member, [member.form.opcode], context);
    context.emit(placeIn(group).following, toBytes(literal.value, GROUP_SIZE, 'big'), 'literal');
    group.literals++;
    this.closeIfFull(context);
  }

  addWithByte(member: Member, literal: Value, context: EncodeContext): void {
    const { used, byte } = this.current(context);
    const fits = byte ? this.relaxation.sharesByte(member.statementId, literal, byte) : used < LAST_SLOT;
    if (!fits) this.spill(context);
    const group = this.put(member, [member.form.opcode], context);
    if (!group.byte) context.emit(group.address + LAST_SLOT, [literal.value & 0xff], 'literal');
    group.byte ??= literal;
    this.closeIfFull(context);
  }

  /** `offsetBytes` is the least number of bytes that must follow the opcode. */
  addBranch(member: Member, at: Fragment, target: Value, offsetBytes: number, context: EncodeContext): void {
    const format = this.set.branch;
    const group = this.current(context);
    const stays = this.relaxation.branchStays(member.statementId, format, placeIn(group), target);
    if (group.used > 0 && (!stays || group.byte || group.used + offsetBytes > LAST_SLOT)) this.spill(context);

    const place = placeIn(this.current(context));
    if (target.known) this.checkTarget(place, at, target.value >>> 0, context);
    const bytes = toBytes(format.field(place, target.value), GROUP_SIZE - place.slot, 'big');
    bytes[0] |= member.form.opcode;
    const form = this.set.forms.find((each) => each.opcode === bytes[0]) ?? member.form;
    this.put({ ...member, form }, bytes, context);
    this.close(context);
  }

  /** Makes sure that `slots` more instructions fit the same group. */
  reserve(slots: number, context: EncodeContext): void {
    const group = this.current(context);
    if (group.used === 0 || freeSlots(group) < slots) this.close(context);
  }

  /** Pads the open group, if any, and moves past its literals. */
  close(context: EncodeContext): void {
    const group = this.open;
    this.open = undefined;
    this.overflow = undefined;
    if (!group || group.used === 0) return;
    this.pad(group.address + group.used, freeSlots(group), context);
    context.location = group.address + GROUP_SIZE * (1 + group.literals);
    checkSkipLabels(group.members, context.location >>> 0, context);
  }

  private checkTarget(place: Place, at: Fragment, target: number, context: EncodeContext): void {
    if (target % GROUP_SIZE !== 0) {
      const message = `a branch can only reach the start of a group, and ${at.text} is at ${formatHex(target, 8)}; write its label with ::`;
      context.report({ at, code: 'unaligned-target', message });
    } else if (!reaches(this.set.branch, place, target)) {
      // With room to move, the next pass sees the same failure from here and moves the branch.
      if (place.slot > 0) context.requestPass();
      const remedy = this.set.id === 'mpu' ? 'use br [#label] or call [#label]' : 'a jump cannot change A31 or A30';
      context.report({ at, code: 'target-out-of-reach', message: `${at.text} is out of reach; ${remedy}` });
    }
  }

  private current(context: EncodeContext): OpenGroup {
    if (!this.open) {
      const gap = -context.location & LAST_SLOT;
      this.pad(context.location, gap, context);
      context.location += gap;
      this.open = { address: context.location, members: [], used: 0, literals: 0 };
    }
    return this.open;
  }

  private put(member: Member, bytes: readonly number[], context: EncodeContext): OpenGroup {
    const group = this.current(context);
    checkMember(member, placeIn(group), group.members, this.overflow, context);
    context.emitInstruction(group.address + group.used, bytes, member.form, this.set);
    group.members.push(member);
    group.used += bytes.length;
    context.location = group.address + group.used;
    return group;
  }

  private closeIfFull(context: EncodeContext): void {
    if (freeSlots(this.current(context)) === 0) this.spill(context);
  }

  /** Ends the group because of packing, not because the source asks. */
  private spill(context: EncodeContext): void {
    const group = this.current(context);
    this.close(context);
    this.overflow = { members: group.members, hadRoom: freeSlots(group) > 0 };
  }

  private pad(address: number, count: number, context: EncodeContext): void {
    if (count > 0) context.emit(address, new Array<number>(count).fill(this.set.grouping.padding), 'padding');
  }
}

function freeSlots(group: OpenGroup): number {
  return (group.byte ? LAST_SLOT : GROUP_SIZE) - group.used;
}

function placeIn({ address, used, literals }: OpenGroup): Place {
  return { group: address, slot: used, following: address + GROUP_SIZE * (1 + literals) };
}
