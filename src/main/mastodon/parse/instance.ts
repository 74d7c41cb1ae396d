import type { PostLimits } from '../../../shared/vocabulary.ts';
import { count, fields, isFields, list, parseUrl, text } from './json.ts';

/** Where a public feed's posts come from. */
export type Reach = 'local' | 'remote';
const REACHES: Reach[] = ['local', 'remote'];

/** The parts of each public feed that the server has turned off for ordinary users. */
export type DisabledFeeds = Record<'live' | 'hashtag', Reach[]>;

export interface Instance extends PostLimits {
  version: string;
  /** Where the answer gives it away, which saves asking NodeInfo. */
  software: string | undefined;
  /** The domain in handles. */
  domain: string | undefined;
  streamingUrl: string | undefined;
  /** Mastodon's `api_versions.mastodon`, or 0. */
  apiVersion: number;
  disabledFeeds: DisabledFeeds;
}

/** What is assumed of a server that says nothing. */
export const UNDESCRIBED: Instance = {
  version: '',
  software: undefined,
  domain: undefined,
  streamingUrl: undefined,
  apiVersion: 0,
  disabledFeeds: { live: [], hashtag: [] },
  maxCharacters: 500,
  charactersPerUrl: 23,
};

const MAX_NAME_LENGTH = 100;
const MAX_CHARACTERS_PER_URL = 1000;
const NAME_IN_VERSION = /\((?:compatible;|not true; really) ([a-z][\w.-]*)/i;
const NAME_IN_SOURCE_URL = /\/(mastodon|gotosocial|hollo)(?:\.git|\/)?$/i;

/** Reads `/api/v2/instance` and `/api/v1/instance` alike. */
export function parseInstance(value: unknown): Instance | undefined {
  if (!isFields(value)) return undefined;
  const version = text(value.version).slice(0, MAX_NAME_LENGTH);
  const address = text(value.account_domain) || text(value.domain) || text(value.uri);
  if (!version && !address) return undefined;
  const configuration = fields(value.configuration);
  const statuses = fields(configuration.statuses);
  const access = fields(configuration.timelines_access);
  const disabledIn = (feed: unknown) => REACHES.filter((reach) => fields(feed)[reach] === 'disabled');
  const perUrl = count(statuses.characters_reserved_per_url) || UNDESCRIBED.charactersPerUrl;
  return {
    version,
    software: (NAME_IN_VERSION.exec(version) ??
      NAME_IN_SOURCE_URL.exec(text(value.source_url)))?.[1]?.toLowerCase(),
    // Pleroma and Sharkey give a whole URL.
    domain: parseUrl(address.includes('://') ? address : `https://${address}`)?.host,
    streamingUrl:
      text(fields(configuration.urls).streaming) || text(fields(value.urls).streaming_api) || undefined,
    apiVersion: count(fields(value.api_versions).mastodon) ?? 0,
    disabledFeeds: { live: disabledIn(access.live_feeds), hashtag: disabledIn(access.hashtag_feeds) },
    maxCharacters: count(statuses.max_characters) || count(value.max_toot_chars) || UNDESCRIBED.maxCharacters,
    charactersPerUrl: Math.min(perUrl, MAX_CHARACTERS_PER_URL),
  };
}

/** From `/.well-known/nodeinfo`. Only the path is taken, so that the host stays the user's own. */
export function parseNodeInfoPath(value: unknown): string | undefined {
  const links = list(fields(value).links, fields).filter(({ rel }) =>
    text(rel).includes('nodeinfo.diaspora'),
  );
  const path = parseUrl(links.at(-1)?.href)?.pathname;
  return path?.startsWith('/') ? path : undefined;
}

export function parseSoftwareName(nodeInfo: unknown): string | undefined {
  return (
    text(fields(fields(nodeInfo).software).name)
      .slice(0, MAX_NAME_LENGTH)
      .toLowerCase() || undefined
  );
}
