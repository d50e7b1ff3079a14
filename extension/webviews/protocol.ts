/** The messages between a webview and its host. A view calls the host's functions; the host sends it events. */

/** The functions that a host offers. Arguments and results must survive JSON. */
export type HostApi<Api> = { [Name in keyof Api]: (...args: never[]) => Promise<unknown> };

export type ViewMessage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'call'; readonly id: number; readonly name: string; readonly args: unknown[] };

export type HostMessage<Event> =
  | { readonly kind: 'event'; readonly event: Event }
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly message: string };
