import type { Configuration } from '../configuration';

export const A31 = 1 << 31;
export const GROUPS: readonly number[] = [0, 1, 2, 3];
export const BITS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7];

const SRAM = 15;
/** SRAM has no rows, and shows address bits up to A21 in a CAS cycle. */
const SRAM_ADDRESS_BITS = 22;
/** By device size code. */
const COLUMN_BITS = [8, 8, 9, 9, 10, 10, 10, 11, 11, 11, 12, 12, 12, 13, 13];
const ROW_BITS = [8, 9, 9, 10, 10, 11, 12, 11, 12, 13, 12, 13, 14, 13, 14];
const CAS_EXTENSIONS = [0, 1, 2, 4];
/** The slot check counts each bus cycle as this much longer than it is programmed to be. */
const SLOT_MARGIN = 1;

/** A span of bus time: what it really takes, and what the program has told the slot check that it takes. */
export interface Span {
  readonly clocks: number;
  readonly slot: number;
}

export interface GroupSettings {
  readonly byteWide: boolean;
  /** The address bits whose change needs a new row. */
  readonly rowMask: number;
  readonly addressBits: number;
  readonly rasPrefix: Span;
  /** One CAS part, before any extension. */
  readonly basicCas: number;
  readonly extension: Span;
  /** The CAS parts that move a whole cell. */
  readonly cell: Span;
}

export interface ChannelSettings {
  readonly transferType: number;
  readonly extension: Span;
}

/** The memory interface's registers, decoded. */
export interface BusSettings {
  readonly groups: readonly GroupSettings[];
  readonly channels: readonly ChannelSettings[];
  readonly groupShift: number;
  readonly groupMask: number;
  /** The address bits that select an I/O device. */
  readonly highMask: number;
  /** Address bits that force a RAS cycle by differing from the last one's, and by being set. */
  readonly comparedMask: number;
  readonly forcingMask: number;
  /** A bit for each group that `refresh` reaches. */
  readonly refreshedGroups: number;
  readonly refreshTimingGroup: number;
  readonly postsWrites: boolean;
  readonly fixedDmaPriority: boolean;
  readonly backToBackDma: boolean;
  readonly expiringChannels: number;
}

export function decodeBusSettings(configuration: Configuration): BusSettings {
  const isSet = (name: string, field: string): boolean => configuration.field(name, field) === 1;
  const groups = GROUPS.map((group) => decodeGroup(configuration, group));
  const select = configuration.get('msgsm') << 16;
  const groupShift = select === 0 ? 0 : 31 - Math.clz32(select & -select);
  const groupMask = (select >>> groupShift) & 3;
  const firstHighBit = select === 0 ? groups[0].addressBits : groupShift + (groupMask === 3 ? 2 : 1);
  const highMask = -1 << Math.min(firstHighBit, 31);
  const comparedMask = isSet('miscc', 'msexa31hac') ? highMask & ~A31 : highMask;
  return {
    groups,
    channels: BITS.map((channel) => ({
      transferType: (configuration.get(channel < 4 ? 'iodtta' : 'iodttb') >> (2 * (channel % 4))) & 3,
      extension: decodeExtension(configuration, `io${channel}ebt`, 'ioebt'),
    })),
    groupShift,
    groupMask,
    highMask,
    comparedMask: isSet('misca', 'mshacd') ? 0 : comparedMask,
    forcingMask: isSet('misca', 'msras31d') ? 0 : A31,
    refreshedGroups: GROUPS.reduce((mask, group) => (isSet('misca', `mg${group}rd`) ? mask : mask | (1 << group)), 0),
    refreshTimingGroup: configuration.field('misca', 'msrtg'),
    postsWrites: isSet('miscc', 'mspwe'),
    fixedDmaPriority: isSet('miscb', 'fdmap'),
    backToBackDma: isSet('miscb', 'pkgio'),
    expiringChannels: configuration.get('iodmaex') | 0,
  };
}

function decodeGroup(configuration: Configuration, group: number): GroupSettings {
  const byteWide = configuration.field('miscb', `mg${group}bw`) === 1;
  const size = configuration.field('mgds', `mg${group}ds`);
  const firstRowBit = COLUMN_BITS[size] + (byteWide ? 0 : 2);
  const ras = (field: string): number => configuration.field(`mg${group}rasbt`, field) | 0;
  const basicCas = (configuration.field(`mg${group}casbt`, 'mgbtcast') + 1) | 0;
  const extension = decodeExtension(configuration, `mg${group}ebt`, 'mgebt');
  const cycles = byteWide ? 4 : 1;
  const precharge = ras('mgbtras') + 1;
  return {
    byteWide,
    rowMask: size === SRAM ? 0 : ((1 << ROW_BITS[size]) - 1) << firstRowBit,
    addressBits: size === SRAM ? SRAM_ADDRESS_BITS : firstRowBit + ROW_BITS[size],
    rasPrefix: { clocks: 1 + precharge + ras('mgbtrhld'), slot: ras('mgbtrast') },
    basicCas,
    extension,
    cell: { clocks: cycles * (basicCas + extension.clocks), slot: cycles * (basicCas + extension.slot) },
  };
}

function decodeExtension(configuration: Configuration, register: string, prefix: string): Span {
  const field = (name: string): number => configuration.field(register, prefix + name) | 0;
  return { clocks: field('dobe') + CAS_EXTENSIONS[field('case')], slot: field('sum') + SLOT_MARGIN };
}
