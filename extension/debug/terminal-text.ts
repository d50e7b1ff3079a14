/** Turns a console's bytes into what a terminal should be sent. */
export class TerminalText {
  decode(bytes: Uint8Array): string {
    return String.fromCharCode(...bytes.map((byte) => byte & 0x7f)).replaceAll('\n', '\r\n');
  }
}
