export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](command:...)` into a link, and messages quote users' files. */
export function plainNotice(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
