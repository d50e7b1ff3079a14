import { consoleText } from '../../project/console-text';

const ESCAPE = '\x1b';
const CANCEL = '\x18';

/** Turns one run's console bytes into what its terminal should be sent. */
export class TerminalText {
  private hasSentReturn = false;
  private isAfterEscape = false;

  decode(bytes: Uint8Array): string {
    let text = '';
    for (const character of consoleText(bytes)) {
      if (character === '\r') this.hasSentReturn = true;
      // A program that never sends CR ends its lines with LF. For any other, LF only moves down.
      if (character === '\n' && !this.hasSentReturn) text += '\r';
      // ESC ] would let a program make links or reach the clipboard. No terminal of the period had it.
      if (character === ']' && this.isAfterEscape) text += CANCEL;
      this.isAfterEscape = character === ESCAPE || (this.isAfterEscape && character < ' ');
      text += character;
    }
    return text;
  }
}
