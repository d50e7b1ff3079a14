import type { CommandId } from '../../extension/command-list';
import { walkthroughId } from '../../extension/names';

/** `id` names its page in media/walkthrough/. Running the button's command ticks the step. */
function step(id: string, title: string, text: string, button: string, command: CommandId): object {
  return {
    id,
    title,
    description: `${text}\n[${button}](command:${command})`,
    media: { markdown: `media/walkthrough/${id}.md` },
    completionEvents: [`onCommand:${command}`],
  };
}

export function walkthroughContributions(): object {
  const steps = [
    step(
      'write',
      'Write a program',
      'Start from a template for your processor.',
      'New Program',
      'chipbench.newProgram',
    ),
    step(
      'read',
      'Look things up',
      'Hover on anything, or search the instruction set.',
      'Instruction Reference',
      'chipbench.showReference',
    ),
    step(
      'debug',
      'Run and debug it',
      'Set a breakpoint with F9, then press F5.',
      'Debug Program',
      'chipbench.debugFile',
    ),
    step(
      'inspect',
      'Inspect and go back in time',
      'See registers and memory, and undo the run.',
      'Show Memory',
      'chipbench.showMemory',
    ),
    step(
      'build',
      'Build and take apart ROMs',
      'Make an image, or get source back from one.',
      'Disassemble Image',
      'chipbench.disassemble',
    ),
  ];
  const description = 'Write, run and debug assembly for vintage processors.';
  return { walkthroughs: [{ id: walkthroughId, title: 'Get Started with Chipbench', description, steps }] };
}
