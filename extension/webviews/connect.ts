import { render, type ComponentChild } from 'preact';
import type { HostApi, HostMessage, ViewMessage } from './protocol';
import './base.css';

/** A page's side of views/webview-host.ts. */
export interface Connection<Api extends HostApi<Api>, Event> {
  call<Name extends keyof Api & string>(name: Name, ...args: Parameters<Api[Name]>): ReturnType<Api[Name]>;
  /** Returns a function that ends the subscription. Subscribe in a layout effect, so as to miss no event. */
  onEvent(listener: (event: Event) => void): () => void;
}

const vscode = acquireVsCodeApi();

function post(message: ViewMessage): void {
  vscode.postMessage(message);
}

export function connect<Api extends HostApi<Api>, Event>(): Connection<Api, Event> {
  const calls = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  const listeners = new Set<(event: Event) => void>();
  let nextId = 0;

  window.addEventListener('message', ({ data }: MessageEvent<HostMessage<Event>>) => {
    if (data.kind === 'event') return listeners.forEach((listener) => listener(data.event));
    if (data.kind === 'result') calls.get(data.id)?.resolve(data.result);
    else calls.get(data.id)?.reject(new Error(data.message));
    calls.delete(data.id);
  });

  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        const id = nextId++;
        calls.set(id, { resolve, reject });
        post({ kind: 'call', id, name, args });
      }) as ReturnType<Api[typeof name]>,
    onEvent: (listener) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function showPage(page: ComponentChild): void {
  render(page, document.getElementById('root')!);
  post({ kind: 'ready' });
}
