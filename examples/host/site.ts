import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer as createVite, type Plugin, type ViteDevServer } from 'vite';
import viteConfig from '../vite.config.js';
import { refusal } from './guard.js';
import { listen } from './listen.js';

export interface SiteOptions {
  /** Ports to try in turn. By default, any free one. */
  ports?: readonly number[];
  /** Follow changes to files, and reload the pages. */
  watch?: boolean;
  /** Globs of the pages whose packages are bundled at the start. By default, every page. */
  pages?: string[];
  plugins?: Plugin[];
  /** Answers everything under /api/. */
  api?: RequestListener;
}

export interface Site {
  /** Without a closing slash. */
  url: string;
  vite: ViteDevServer;
  close(): Promise<void>;
}

const inProject = (folder: string): string => fileURLToPath(new URL(`../../${folder}`, import.meta.url));

/** Serves a folder of pages on loopback, through Vite. */
export async function serveFolder(root: string, options: SiteOptions = {}): Promise<Site> {
  if (!existsSync(root)) throw new Error(`There is no folder ${root} to serve.`);
  const { ports = [0], watch = false, pages = ['**/*.html'], plugins = [], api } = options;

  // A cache of its own, or one server would replace the bundles that another is serving.
  const caches = inProject('node_modules/.vite');
  await mkdir(caches, { recursive: true });
  const cacheDir = await mkdtemp(path.join(caches, 'site-'));

  const server = createServer();
  const base = viteConfig();
  const vite = await createVite({
    ...base,
    root,
    cacheDir,
    plugins: [base.plugins, plugins],
    configFile: false,
    appType: 'mpa',
    logLevel: 'warn',
    optimizeDeps: { entries: pages },
    server: {
      middlewareMode: true,
      ws: { server },
      cors: false,
      forwardConsole: false,
      watch: watch ? {} : null,
      fs: { allow: [root, ...['src', 'examples', 'node_modules'].map(inProject)] },
    },
  });

  server.on('request', (request, response) => {
    const reason = refusal(request);
    const { pathname, search } = new URL(`http://localhost/${(request.url ?? '').replace(/^\/+/, '')}`);
    if (reason) response.writeHead(403, { 'content-type': 'text/plain; charset=utf-8' }).end(reason);
    else if (api && pathname.startsWith('/api/')) api(request, response);
    else if (!pathname.endsWith('/') && existsSync(path.join(root, pathname, 'index.html'))) {
      response.writeHead(302, { location: `/${pathname.replace(/^\/+/, '')}/${search}` }).end();
    } else vite.middlewares(request, response);
  });

  async function close(): Promise<void> {
    server.close();
    server.closeAllConnections();
    await vite.close();
    await rm(cacheDir, { recursive: true, force: true, maxRetries: 3 });
  }

  try {
    return { url: await listen(server, ports), vite, close };
  } catch (error) {
    await close();
    throw error;
  }
}
