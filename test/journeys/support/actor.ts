/** A user who acts through the server's public API alone, with none of Tootbell's code. */
import { randomBytes } from 'node:crypto';

const REQUEST_TIMEOUT_MS = 60_000;

/** A word that no earlier journey has used. */
export const uniqueWord = () => `w${randomBytes(5).toString('hex')}`;

/** In no order that means anything: it is for comparing two lists. */
export const sortedIds = (items) => items.map(({ id }) => id).sort((a, b) => a.localeCompare(b));

export async function request(origin, method, path, { token, body } = {}) {
  const isForm = body instanceof URLSearchParams;
  const response = await fetch(origin + path, {
    method,
    headers: {
      // snac closes every connection, and does not say so.
      connection: 'close',
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body && !isForm && { 'content-type': 'application/json' }),
    },
    body: isForm ? body : body && JSON.stringify(body),
    redirect: 'manual',
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  const text = await response.text();
  const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
  const { status, ok, headers } = response;
  return { status, ok, headers, text, json: isJson ? JSON.parse(text) : undefined };
}

export class Actor {
  private readonly received = new Set();

  /** `user` has a token and, from the server, `id`, `username` and `name`. */
  constructor(
    private readonly site,
    user,
  ) {
    Object.assign(this, user);
  }

  async call(method, path, body) {
    const { ok, status, text, json } = await request(this.site.origin, method, path, {
      token: this.token,
      body,
    });
    if (!ok) throw new Error(`${method} ${path} as ${this.username}: ${status} ${text.slice(0, 200)}`);
    return json;
  }

  get = (path) => this.call('GET', path);
  post = (text, options = {}) =>
    this.call('POST', '/api/v1/statuses', { status: text, visibility: 'public', ...options });
  mention = (other, text = 'Hello', options = {}) => this.post(`@${other.username} ${text}`, options);
  edit = (post, text) => this.call('PUT', `/api/v1/statuses/${post.id}`, { status: text });
  delete = (post) => this.call('DELETE', `/api/v1/statuses/${post.id}`);
  favourite = (post) => this.call('POST', `/api/v1/statuses/${post.id}/favourite`, {});
  boost = (post) => this.call('POST', `/api/v1/statuses/${post.id}/reblog`, {});
  /** `verb` is `follow`, `mute`, `block` or one of their opposites. */
  relate = (verb, other, body = {}) => this.call('POST', `/api/v1/accounts/${other.id}/${verb}`, body);
  /** As a form: snac ignores JSON's booleans here. */
  updateProfile = (fields) =>
    this.call('PATCH', '/api/v1/accounts/update_credentials', new URLSearchParams(fields));
  setPolicy = (rules) => this.call('PATCH', '/api/v2/notifications/policy', rules);
  setMarker = (id) => this.call('POST', '/api/v1/markers', { notifications: { last_read_id: id } });

  /** Newest first. */
  notifications = (query = '') => this.get(`/api/v1/notifications?limit=40${query}`);
  requests = () => this.get('/api/v1/notifications/requests');
  posts = () => this.get(`/api/v1/accounts/${this.id}/statuses?limit=20`);
  relationship = async (other) => (await this.get(`/api/v1/accounts/relationships?id[]=${other.id}`))[0];
  marker = async () =>
    (await this.get('/api/v1/markers?timeline[]=notifications')).notifications?.last_read_id;

  /** Follows, and waits until the server has it. */
  async follow(other, options = {}) {
    await this.relate('follow', other, options);
    await this.site.eventually(async () => {
      if (!(await this.relationship(other)).following)
        throw new Error(`${this.username} does not follow yet`);
    });
  }

  /** Waits for a notification of this type that no earlier call has returned. Servers make them in the background. */
  receives(type, from, { held = false } = {}) {
    return this.site.eventually(async () => {
      const listed = await this.notifications(held ? '&include_filtered=true' : '');
      const found = listed.findLast(
        (one) => one.type === type && one.account.id === from.id && !this.received.has(one.id),
      );
      if (!found)
        throw new Error(
          `The server has no new ${type} for ${this.username}, only [${listed.map((one) => one.type)}]`,
        );
      this.received.add(found.id);
      return found;
    });
  }

  /** Posts, and waits until `readers` have the post: snac lets a user act only on what was delivered to them. */
  async postFor(readers, text) {
    const post = await this.post([text, ...readers.map(({ username }) => `@${username}`)].join(' '));
    await Promise.all(readers.map((reader) => reader.receives('mention', this)));
    return post;
  }

  /** Has `other` mention this user, and returns the notification. */
  async mentionedBy(other, text, { held, ...options } = {}) {
    await other.mention(this, text, options);
    return this.receives('mention', other, { held });
  }
}
