import type { PinInfo } from '../family';
import type { Variant } from './variants';

const SECOND_USES: Readonly<Record<string, string>> = {
  P20: 'timer input capture',
  P21: 'timer output compare',
  P22: 'serial clock',
  P23: 'serial input',
  P24: 'serial output',
};
const SECOND_USES_ON_U4: Readonly<Record<string, string>> = {
  ...SECOND_USES,
  P10: 'timer input capture 2',
  P11: 'timer output compare 2',
  P12: 'timer output compare 3',
};

function input(name: string, description: string, role?: PinInfo['role']): PinInfo {
  return { name, direction: 'input', idle: 1, description, ...(role && { role }) };
}

function port(variant: Variant, number: number, width: number): PinInfo[] {
  return Array.from({ length: width }, (_, bit) => {
    const name = `P${number}${bit}`;
    const use = (variant.isU4 ? SECOND_USES_ON_U4 : SECOND_USES)[name];
    return { name, direction: 'both', idle: 1, description: `Port ${number}, bit ${bit}${use ? `; ${use}` : ''}` };
  });
}

export function pinsOf(variant: Variant): PinInfo[] {
  const is6801 = variant.generation === 6801;
  const pins = [
    input('RESET', 'Holds the chip in reset while low', 'reset'),
    {
      ...input(is6801 ? 'IRQ1' : 'IRQ', 'Requests a maskable interrupt while low', 'interrupt'),
      aliases: [is6801 ? 'IRQ' : 'IRQ1'],
    },
    input('NMI', 'A falling edge requests an interrupt that cannot be masked', 'interrupt'),
  ];
  if (variant.halts) {
    pins.push(input('HALT', 'Stops the processor between instructions while low'));
    pins.push({ name: 'BA', direction: 'output', idle: 0, description: 'High while the processor has left the bus' });
  }
  if (variant.stretches) pins.push(input('MR', 'Memory ready: stretches the current bus cycle while low'));
  if (variant.ram && !is6801) pins.push(input('RE', 'RAM enable: the on-chip RAM answers while high'));
  if (variant.standbyBytes) pins.push(input('STBY', 'The standby supply: low during a power cycle loses standby RAM'));
  if (is6801) pins.push(...port(variant, 1, 8), ...port(variant, 2, 5));
  // Without ROM a chip cannot run alone, so these pins are always its bus.
  if (variant.rom) {
    pins.push(...port(variant, 3, 8), ...port(variant, 4, 8));
    pins.push({ ...input('IS3', 'Port 3 input strobe, in single-chip mode'), aliases: ['SC1'] });
    pins.push({ name: 'OS3', aliases: ['SC2'], direction: 'output', idle: 1, description: 'Port 3 output strobe' });
  }
  return pins;
}
