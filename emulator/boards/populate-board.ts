import type { Bus } from '../bus';
import type { Hardware } from '../core';
import type { Device, DeviceContext, DeviceType } from '../device';
import { MachineError } from '../machine-error';
import type { Pin } from '../pin';
import { deviceTypes } from '../registry';
import type { BoardDescription, DeviceDescription } from './description';

/** What the machine lends to its board's devices. */
export interface BoardHost extends Hardware, Pick<DeviceContext, 'onExecute'> {
  addPin(info: Pin['info']): Pin;
}

export function deviceName(description: DeviceDescription): string {
  return description.name ?? description.type.toUpperCase();
}

/** Maps a board's memory and builds its devices. */
export function populateBoard(host: BoardHost, board: BoardDescription): Device[] {
  for (const region of board.memory) {
    host.memory.map({ ...region, name: region.name ?? region.type.toUpperCase() });
    if (region.type === 'rom') region.contents?.forEach((byte, index) => host.memory.poke(region.start + index, byte));
  }
  return board.devices.map((description) => addDevice(host, description));
}

function addDevice(host: BoardHost, description: DeviceDescription): Device {
  const type = deviceTypes.find((each) => each.type === description.type);
  if (!type) throw new MachineError(`there is no device of type "${description.type}"`);
  const name = deviceName(description);
  const defaults = Object.fromEntries(Object.entries(type.options).map(([key, option]) => [key, option.default]));
  const lines = wireLines(host, type, description);
  const device = type.create({
    ...host,
    name,
    description: { ...description, options: { ...defaults, ...description.options } },
    line: (line) => lines[line],
  });
  if (device.target) {
    const [bus, start] = placeOf(host, description);
    bus.map({ type: 'device', name, start, end: start + type.size - 1, target: device.target });
  }
  return device;
}

function wireLines(host: BoardHost, type: DeviceType, description: DeviceDescription): Record<string, Pin> {
  const wires = Object.entries(type.lines).map(([line, info]): [string, Pin] => {
    const wiredTo = description.pins?.[line];
    const pin = wiredTo === undefined ? undefined : host.pin(wiredTo);
    const needsInverter = pin?.info.role !== undefined && pin.info.idle !== info.idle;
    if (pin && !needsInverter) return [line, pin];
    const own = host.addPin({ ...info, name: `${deviceName(description)}_${line}`, direction: 'both' });
    if (pin) invertInto(pin, own);
    return [line, own];
  });
  return Object.fromEntries(wires);
}

/** A request that is active low reaches an input that is active high through an inverter, as on a real board. */
function invertInto(input: Pin, request: Pin): void {
  const drive = input.createDriver(() => request.mayChange());
  request.onChange((level, cycle) => drive(level ? 0 : 1, cycle));
}

function placeOf(host: BoardHost, description: DeviceDescription): [Bus, number] {
  if (description.address !== undefined) return [host.memory, description.address];
  if (description.port !== undefined && host.ports) return [host.ports, description.port];
  throw new MachineError(`${deviceName(description)} needs an "address"${host.ports ? ' or a "port"' : ''}`);
}
