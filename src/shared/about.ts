/** What the popover is told about this copy of Tootbell, and about newer releases. */

export interface AboutView {
  dataFolder: string;
  /** Absent in a build that names no place for them. */
  faultsUrl: string | undefined;
  electronVersion: string;
  chromiumVersion: string;
}

export interface LicenceView {
  title: string;
  text: string;
}

/** How this install gets a release. With `page`, the release has no file that is known to fit. */
export type UpdateStep =
  | { kind: 'download'; url: string; file: string }
  | { kind: 'npm'; command: string }
  | { kind: 'checkout' | 'page' };

export interface ReleaseView {
  version: string;
  pageUrl: string;
  step: UpdateStep;
  isDismissed: boolean;
}

export interface UpdatesView {
  /** Whom a check contacts. */
  host: string;
  isChecking: boolean;
  /** When a check last succeeded. */
  checkedAt: number | undefined;
  /** Why the last check did not. */
  failure: UpdateFailure | undefined;
  /** Only one that is newer than this copy. */
  release: ReleaseView | undefined;
}

export const UPDATE_FAILURES = ['unreachable', 'proxy', 'tls', 'missing', 'malformed'] as const;
export type UpdateFailure = (typeof UPDATE_FAILURES)[number];
