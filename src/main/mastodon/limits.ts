/** Every bound on what is sent to a server and taken from it. */
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../shared/time.ts';

const MIB = 1024 * 1024;

export const REQUEST_TIMEOUT_MS = 30 * SECOND_MS;
/** Counted after decompression. */
export const MAX_RESPONSE_BYTES = 8 * MIB;
export const MAX_REDIRECTS = 3;

export const STREAM_OPEN_TIMEOUT_MS = 15 * SECOND_MS;
/** Servers give a sign of life every 30 s. */
export const STREAM_SILENCE_MS = 43 * SECOND_MS;
export const MAX_FRAME_BYTES = MIB;
export const MAX_TIMELINES = 100;
/** Timeline events that wait while notifications go first. Past either bound the oldest are dropped. */
export const MAX_WAITING_EVENTS = 2000;
export const MAX_WAITING_CHARACTERS = 16 * MIB;

/** Mastodon's largest page. Servers with a smaller one give theirs. */
export const PAGE_SIZE = 80;
/** For a page of notifications that was too large. */
export const SMALL_PAGE_SIZE = 10;
export const POSTS_PAGE_SIZE = 40;
export const MAX_UNREAD_COUNT = 1000;
export const RELATIONSHIPS_PER_REQUEST = 20;

/** Of any list in an answer. */
export const MAX_LIST_ITEMS = 1000;
export const MAX_ID_LENGTH = 256;
export const MAX_URL_LENGTH = 4096;
/** Of any text in an answer, post HTML included. */
export const MAX_TEXT_LENGTH = 200_000;
export const MAX_REASON_LENGTH = 300;

/** How long server facts, and the absence of a feature, are believed. */
export const SERVER_FACTS_LIFE_MS = 6 * HOUR_MS;
/** Facts older than this are read again when a stream is opened. */
export const SERVER_FACTS_SHORT_LIFE_MS = 15 * MINUTE_MS;
/** A streaming host that the server named longer ago than this may have passed to somebody else. */
export const STREAM_HINT_LIFE_MS = 3 * DAY_MS;
/** At launch, requests leave a stream this long to itself, as setting them up would delay it. */
export const STREAM_HEAD_START_MS = 100;
export const NODEINFO_TIMEOUT_MS = 5 * SECOND_MS;
