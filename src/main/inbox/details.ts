import { isMessageKey, t } from '../../shared/messages/index.ts';
import type { Detail } from '../mastodon/types.ts';
import { shorten } from './plain-text.ts';
import { cleanText, htmlToText } from './rich-text.ts';
import { readableHandle } from './rich-text/domain-names.ts';

const MAX_LINE_LENGTH = 1000;

/** What a notification says beyond its headline and its post, as plain lines. */
export function detailLines(detail: Detail | undefined): string[] {
  const lines = detail ? linesOf(detail) : [];
  return lines.map((line) => shorten(line.trim(), MAX_LINE_LENGTH)).filter(Boolean);
}

/** Only the server's part of a line is cleaned, as a right-to-left message has direction marks of its own. */
function linesOf(detail: Detail): string[] {
  switch (detail.kind) {
    case 'report': {
      const category = known(`detail.report.${detail.category}`) ?? t('detail.report.other');
      const target = detail.target && readableHandle(detail.target.acct);
      return [target ? t('detail.reportAbout', { target, category }) : category, cleanText(detail.comment)];
    }
    case 'warning':
      return [known(`detail.warning.${detail.action}`) ?? t('detail.warning.none'), cleanText(detail.text)];
    case 'severed':
      return [
        known(`detail.severed.${detail.cause}`) ?? '',
        t('detail.severedCounts', { followers: detail.followers, following: detail.following }),
      ];
    case 'annual-report':
      return [
        detail.year
          ? t('detail.annualReport', { year: cleanText(detail.year) })
          : t('detail.annualReportUndated'),
      ];
    case 'collection':
      return [cleanText(detail.name)];
    case 'collection-gone':
      return [t('detail.collectionGone')];
    case 'move':
      return [t('detail.move', { target: readableHandle(detail.target.acct) })];
    case 'fallback':
      return [htmlToText(detail.summaryHtml)];
    case 'reaction':
      return [];
  }
}

const known = (key: string): string | undefined => (isMessageKey(key) ? t(key) : undefined);
