import type { DeviceDescription } from '../../emulator/boards/description';
import { deviceName } from '../../emulator/boards/populate-board';
import type { AddressRange } from '../../emulator/bus';
import type { DeviceType } from '../../emulator/device';
import { commonDevices } from '../../emulator/devices/common-devices';
import { emulationOf } from '../../emulator/registry';
import type { Part } from '../../isa/family';
import { parseNumber } from '../../isa/numbers';
import type { Complain } from '../settings';
import { suggest } from '../suggest';
import { formatRange, overlap } from './memory';

/** A board's devices, after those of the board that it extends. One with an inherited name changes that device. */
export function describeDevices(
  own: readonly DeviceDescription[],
  inherited: readonly DeviceDescription[],
  part: Part,
  complain: Complain,
): DeviceDescription[] {
  const devices = inherited.filter((each) => !own.some((device) => isNamesake(device, each)));
  own.forEach((given, index) => {
    const complainHere: Complain = (message, ...within) => complain(message, index, ...within);
    const type = typeOf(given, part);
    if (!type) {
      const known = typesFor(part).map((each) => each.type);
      complainHere(`there is no device "${given.type}" for the ${part.title}; ${suggest(given.type, known)}`, 'type');
      return;
    }
    const base = inherited.find((each) => isNamesake(given, each) && each.type === given.type);
    const device = changed(base, { ...given, options: checkOptions(given, type, complainHere) });
    if (devices.some((other) => isNamesake(other, device))) {
      complainHere(`another device is named ${deviceName(device)}; give each a "name" of its own`, 'name');
    }
    checkPlace(device, type, devices, part, complainHere);
    checkWiring(device, type, pinNames(part, devices), complainHere);
    devices.push(device);
  });
  return devices;
}

/** The processor's pins, and the lines of devices that are wired to none. */
export function pinNames(part: Part, devices: readonly DeviceDescription[]): string[] {
  const loose = devices.flatMap((device) =>
    Object.keys(typeOf(device, part)?.lines ?? {})
      .filter((line) => device.pins?.[line] === undefined)
      .map((line) => `${deviceName(device)}_${line}`),
  );
  return [...part.pins.flatMap(({ name, aliases = [] }) => [name, ...aliases]), ...loose];
}

export function checkPin(pin: string, known: readonly string[], complain: (message: string) => void): void {
  const exists = known.some((name) => name.toUpperCase() === pin.toUpperCase());
  if (!exists) complain(`there is no pin "${pin}"; ${suggest(pin, known)}`);
}

function typesFor(part: Part): DeviceType[] {
  return [...commonDevices, ...emulationOf(part).devices];
}

function typeOf(device: DeviceDescription, part: Part): DeviceType | undefined {
  return typesFor(part).find(({ type }) => type === device.type);
}

function isNamesake(first: DeviceDescription, second: DeviceDescription): boolean {
  return deviceName(first).toUpperCase() === deviceName(second).toUpperCase();
}

function changed(base: DeviceDescription | undefined, device: DeviceDescription): DeviceDescription {
  if (!base) return device;
  const { address, port } = device.address === undefined && device.port === undefined ? base : device;
  const [pins, options] = [
    { ...base.pins, ...device.pins },
    { ...base.options, ...device.options },
  ];
  return { ...base, ...device, address, port, pins, options };
}

function checkOptions(device: DeviceDescription, type: DeviceType, complain: Complain): DeviceDescription['options'] {
  const known = Object.keys(type.options);
  const checked = Object.entries(device.options ?? {}).flatMap(([key, given]) => {
    if (!known.includes(key)) {
      complain(`${type.type} has no option "${key}"; ${suggest(key, known)}`, 'options', key);
      return [];
    }
    const wanted = typeof type.options[key].default;
    const value = wanted === 'number' && typeof given === 'string' ? parseNumber(given) : given;
    if (typeof value === wanted) return [[key, value]];
    const what = wanted === 'number' ? 'a number' : wanted === 'boolean' ? 'true or false' : 'text in quotes';
    complain(`"${key}" must be ${what}`, 'options', key);
    return [];
  });
  return Object.fromEntries(checked);
}

function checkPlace(
  device: DeviceDescription,
  type: DeviceType,
  others: readonly DeviceDescription[],
  part: Part,
  complain: Complain,
): void {
  const { portBits } = emulationOf(part);
  const key = device.port === undefined ? 'address' : 'port';
  const bits = key === 'port' ? portBits : part.family.addressBits;
  const rangeOf = (each: DeviceDescription): AddressRange | undefined => {
    const [start, size] = [each[key], typeOf(each, part)?.size];
    return start === undefined || !size ? undefined : { start, end: start + size - 1 };
  };
  const range = rangeOf(device);
  if (type.size === 0) {
    if (device[key] !== undefined) complain(`${type.type} has no registers, so it takes no "${key}"`, key);
  } else if (device.address !== undefined && device.port !== undefined) {
    complain('give either "address" or "port"', key);
  } else if (!range) {
    complain(`${deviceName(device)} needs an "address"${portBits ? ' or a "port"' : ''}`);
  } else if (bits === undefined) {
    complain(`the ${part.title} has no I/O ports; give an "address"`, key);
  } else if (range.end >= 2 ** bits) {
    complain(`${formatRange(range)} does not fit in ${bits} ${key} bits`, key);
  } else {
    for (const other of others) {
      const taken = rangeOf(other);
      if (taken && overlap(range, taken))
        complain(`${formatRange(range)} overlaps ${deviceName(other)} at ${formatRange(taken)}`, key);
    }
  }
}

function checkWiring(device: DeviceDescription, type: DeviceType, pins: readonly string[], complain: Complain): void {
  const lines = Object.keys(type.lines);
  for (const [line, pin] of Object.entries(device.pins ?? {})) {
    const complainHere = (message: string): void => complain(message, 'pins', line);
    if (lines.includes(line)) checkPin(pin, pins, complainHere);
    else complainHere(`${type.type} has no line "${line}"; ${suggest(line, lines)}`);
  }
}
