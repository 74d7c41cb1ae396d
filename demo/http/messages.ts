export type Headers = Record<string, string>;

export interface Request {
  method: string;
  /** Absolute. */
  url: string;
  /** Names are lower case. */
  headers: Headers;
  body?: string;
}

export interface Reply {
  status: number;
  headers: Headers;
  body: string | Uint8Array;
}

/** A reply, and what the network is to do with it. */
export interface Answer extends Reply {
  body: Uint8Array;
  delayMs: number;
  fate: 'deliver' | 'cut' | 'hang';
}

export function text(body: string, type: string, status = 200, headers: Headers = {}): Reply {
  return { status, headers: { 'content-type': `${type}; charset=utf-8`, ...headers }, body };
}

export const json = (value: unknown, status = 200, headers: Headers = {}) =>
  text(JSON.stringify(value), 'application/json', status, headers);

export const redirect = (location: string, status = 302) => text('', 'text/html', status, { location });

export function htmlPage(title: string, content: string, status = 200): Reply {
  const style = 'font: 16px system-ui; max-width: 28em; margin: 4em auto';
  const page = `<!doctype html><html lang="en"><title>${title}</title><body style="${style}"><h1>${title}</h1>${content}</body></html>`;
  return text(page, 'text/html', status);
}

export const bearerToken = (request: Request) =>
  /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
