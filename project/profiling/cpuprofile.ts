import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ProcessorProfile, Profile, ProfileNode } from './profile';

const FORMAT_VERSION = 1;

/** The main processor's goes to `path`. Another's goes beside it, with the processor's id before the extension. */
export function writeCpuProfiles(profile: Profile, path: string): { path: string; data: string }[] {
  const ending = extname(path);
  return profile.processors.map((processor, index) => ({
    path: index === 0 ? path : `${path.slice(0, path.length - ending.length)}.${processor.id}${ending}`,
    data: `${JSON.stringify(toCpuProfile(profile, processor))}\n`,
  }));
}

/** V8's format, in which one microsecond stands for one cycle, so that every figure is whole and exact. */
function toCpuProfile(profile: Profile, { tree, ...processor }: ProcessorProfile): object {
  const nodes: object[] = [];
  const samples: number[] = [];
  const timeDeltas: number[] = [];

  function add({ name, file, line = -1, selfCycles, children }: ProfileNode): number {
    const url = file === undefined ? '' : pathToFileURL(file).href;
    const callFrame = { functionName: name, scriptId: '0', url, lineNumber: line, columnNumber: file ? 0 : -1 };
    const node = { id: nodes.length + 1, callFrame, hitCount: selfCycles, children: [] as number[] };
    nodes.push(node);
    // Some viewers give a delta to the sample before it and some to the one after, so both are this node.
    if (selfCycles > 0) {
      samples.push(node.id, node.id);
      timeDeltas.push(0, selfCycles);
    }
    node.children = children.map(add);
    return node.id;
  }

  add({ name: '(root)', selfCycles: 0, children: tree });
  const chipbench = { version: FORMAT_VERSION, ...profile, processors: undefined, ...processor };
  return { nodes, startTime: 0, endTime: profile.cycles, samples, timeDeltas, chipbench };
}
