import { FakeClock } from '../support/fake-clock.ts';
import { createStandin } from '../support/standin.ts';

/** A stand-in without sockets, on a fake clock, and short ways to call it. */
export function direct(options = {}) {
  const clock = new FakeClock();
  let state = 1;
  const random = { fraction: () => (state = (state * 48271) % 2147483647) / 2147483647 };
  const standin = createStandin({ clock, random, ...options });
  const usual = (token = standin.token) => ({
    'user-agent': 'test',
    ...(token && { authorization: `Bearer ${token}` }),
  });

  function call(method, path, body?, { token, headers } = {}) {
    const isForm = typeof body === 'string';
    const answer = standin.handle({
      method,
      url: new URL(path, standin.url).href,
      headers: {
        ...usual(token),
        'content-type': isForm ? 'application/x-www-form-urlencoded' : 'application/json',
        ...headers,
      },
      body: isForm ? body : JSON.stringify(body),
    });
    const text = Buffer.from(answer.body).toString();
    return {
      ...answer,
      text,
      json: answer.headers['content-type'].includes('json') ? JSON.parse(text) : undefined,
    };
  }

  function connect(path = '?stream=user:notification', { kind = 'websocket', token, headers } = {}) {
    const url = `${standin.streamingUrl}/api/v1/streaming${path}`;
    const admission = standin.streams.admit(kind, {
      method: 'GET',
      url,
      headers: { ...usual(token), ...headers },
    });
    const heard = [];
    const note = (what) => () => heard.push(what);
    const send = (text) => heard.push(kind === 'sse' ? text : JSON.parse(text));
    const line = admission.attach?.({
      send,
      ping: note('ping'),
      pong: note('pong'),
      close: note('close'),
      cut: note('cut'),
    });
    return { refusal: admission.refusal, line, heard };
  }

  const get = (path, extra?) => call('GET', path, undefined, extra);
  const post = (path, body?, extra?) => call('POST', path, body, extra);
  const ids = (query = '') => get(`/api/v1/notifications?${query}`).json.map(({ id }) => id);
  const mentions = (count) => Array.from({ length: count }, () => standin.script.mention('bo').id);
  return Object.assign(standin, { clock, call, get, post, ids, mentions, connect });
}
