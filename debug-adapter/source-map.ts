import type { AssembledLine, Assembly, Emission } from '../assembler/assembly';
import type { Processor } from '../emulator/core';
import { pathKey } from '../project/paths';
import { lastAtOrBelow } from './sorted';

export interface PlacedEmission {
  readonly address: number;
  readonly emission: Emission;
  readonly line: AssembledLine;
}

/** Where a line's code starts. A line in a macro's body has one for each expansion. */
export interface Site {
  readonly address: number;
  readonly line: AssembledLine;
}

/** Between addresses and the lines that made them. */
export class SourceMap {
  /** By ascending address. */
  readonly emissions: readonly PlacedEmission[];
  private readonly starts = new Map<AssembledLine, number>();
  private readonly sitesByFile = new Map<string, Site[]>();

  constructor(private readonly assembly: Assembly | undefined) {
    const placed = (assembly?.lines ?? []).flatMap((line) =>
      line.emissions.filter(({ size }) => size > 0).map((emission) => ({ address: emission.address, emission, line })),
    );
    for (const { address, emission, line } of placed) {
      if (emission.kind !== 'instruction') continue;
      for (const each of macroChain(line)) if (!this.starts.has(each)) this.starts.set(each, address);
    }
    const sitesByPath = new Map<string, Site[]>((assembly?.files ?? []).map(({ path }) => [path, []]));
    for (const [line, address] of this.starts) sitesByPath.get(line.file)?.push({ address, line });
    for (const [path, sites] of sitesByPath) {
      this.sitesByFile.set(
        pathKey(path),
        sites.sort((a, b) => a.line.line - b.line.line),
      );
    }
    this.emissions = placed.sort((a, b) => a.address - b.address);
  }

  hasFile(path: string): boolean {
    return this.sitesByFile.has(pathKey(path));
  }

  /** The sites of a file, by ascending line. */
  sitesIn(path: string): readonly Site[] {
    return this.sitesByFile.get(pathKey(path)) ?? [];
  }

  /** The sites of a line, or else of the next that has code. The search neither enters nor leaves a macro's body. */
  sitesFrom(path: string, line: number): Site[] {
    const key = pathKey(path);
    const macros = (this.assembly?.macros ?? []).filter(({ definition }) => pathKey(definition.file) === key);
    const macroAround = (at: number): unknown =>
      macros.findLast(({ definition, endLine }) => at >= definition.line && at <= endLine);
    const own = macroAround(line);
    const sites = this.sitesIn(path);
    const first = sites.find((site) => site.line.line >= line && macroAround(site.line.line) === own);
    return sites.filter((site) => site.line.line === first?.line.line);
  }

  emissionAt(address: number): PlacedEmission | undefined {
    const found = this.emissions[lastAtOrBelow(this.emissions, address)];
    return found && address < found.address + found.emission.size ? found : undefined;
  }

  /** Space that is only reserved has no source: what runs there was put there later. */
  lineAt(address: number): AssembledLine | undefined {
    const found = this.emissionAt(address);
    return found?.emission.kind === 'reserved' ? undefined : found?.line;
  }

  /** The macro calls that led to an address, outermost first, and then its own line. Empty if it has no source. */
  chainAt(address: number): AssembledLine[] {
    const line = this.lineAt(address);
    return line ? macroChain(line) : [];
  }

  /** The line to show on arrival: a macro's call stands for the start of its expansion, until the user steps in. */
  arrivalLine(address: number, leastDepth = 0): AssembledLine | undefined {
    const chain = this.chainAt(address);
    return chain.find((line, depth) => depth >= leastDepth && this.starts.get(line) === address) ?? chain.at(-1);
  }

  /** Whether a step by line stops here. Code with no source goes by instructions. */
  beginsLine({ nextAddress, lastAddress }: Processor): boolean {
    if (this.emissionAt(nextAddress)?.emission.kind === 'padding') return false;
    const line = this.lineAt(nextAddress);
    return !line || this.starts.get(line) === nextAddress || this.lineAt(lastAddress) !== line;
  }
}

/** A repeat block is not a level of its own: it reads as the loop that it looks like. */
function macroChain(line: AssembledLine): AssembledLine[] {
  const chain = [line];
  for (let { expansion } = line; expansion; expansion = expansion.call.expansion) {
    if (expansion.kind === 'macro') chain.unshift(expansion.call);
  }
  return chain;
}

export function macroNameOf(line: AssembledLine): string | undefined {
  const { expansion } = line;
  return expansion && (expansion.kind === 'macro' ? expansion.name : macroNameOf(expansion.call));
}
