function withUnit(value: number, units: readonly [scale: number, name: string][]): string {
  const [scale, name] = units.find(([least]) => Math.abs(value) >= least) ?? units[units.length - 1];
  return `${Number((value / scale).toPrecision(5))} ${name}`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US', { maximumFractionDigits: 1 });
}

/** How long so many cycles take on the real chip. */
export function formatTime(cycles: number, clockHz: number): string {
  return withUnit(cycles / clockHz, [
    [1, 's'],
    [1e-3, 'ms'],
    [1e-6, 'µs'],
  ]);
}
