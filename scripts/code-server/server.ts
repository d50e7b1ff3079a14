import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installCodeServer } from './install';

export interface CodeServerOptions {
  /** Holds the settings, installed extensions and logs. */
  readonly profile: string;
  /** User settings for a profile that has none yet. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly vsixFiles: readonly string[];
  /** Absent only for throw-away test runs. */
  readonly password?: string;
  /** The folder to open, and further flags. */
  readonly args: readonly string[];
}

export interface CodeServer {
  readonly origin: string;
  readonly exited: Promise<unknown>;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { profile, password } = options;
  const data = path.join(profile, 'data');
  const settingsFile = path.join(data, 'User/settings.json');
  fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
  if (!fs.existsSync(settingsFile)) fs.writeFileSync(settingsFile, JSON.stringify(options.settings, undefined, 2));

  const command = [
    installCodeServer(),
    ...['--config', path.join(profile, 'config.yaml'), '--user-data-dir', data],
    ...['--extensions-dir', path.join(profile, 'extensions'), '--session-socket', path.join(profile, 'ipc')],
  ];
  const env = {
    ...withoutOuterWorkbench(process.env),
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile,
    PASSWORD: password,
  };
  for (const vsix of options.vsixFiles) {
    execFileSync(process.execPath, [...command, '--force', '--install-extension', vsix], { env, stdio: 'pipe' });
  }

  const flags = [
    ...['--bind-addr', '127.0.0.1:0', '--auth', password === undefined ? 'none' : 'password'],
    ...['--disable-telemetry', '--disable-update-check', '--disable-getting-started-override', '--disable-proxy'],
  ];
  // A process group of its own lets `stop` end the extension hosts too.
  const server = spawn(process.execPath, [...command, ...flags, ...options.args], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = (): void => {
    process.off('exit', kill);
    try {
      if (server.pid !== undefined) process.kill(-server.pid);
    } catch {
      // It has gone already.
    }
  };
  process.on('exit', kill);

  const origin = await new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer): void => {
      log = (log + chunk.toString()).slice(-10_000);
      const match = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  });
  return {
    origin,
    exited,
    stop: async () => {
      kill();
      await exited;
    },
  };
}

/** Started from a VS Code terminal, code-server would hand its folder to that window; and PORT would beat our choice. */
function withoutOuterWorkbench(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const inherited = /^(VSCODE_|CODE_SERVER_|PORT$|HASHED_PASSWORD$)/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !inherited.test(name)));
}
