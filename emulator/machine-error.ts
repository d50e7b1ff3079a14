/** The machine cannot be built or changed as asked. The message is for the user. */
export class MachineError extends Error {}
