import { currentLocale, t } from './messages/index.ts';
import type { Watch } from './settings.ts';

export function watchName(watch: Watch): string {
  switch (watch.kind) {
    case 'hashtag':
      return `#${watch.tag.replace(/^#/, '')}`;
    case 'keywords':
      return new Intl.ListFormat(currentLocale(), { type: 'disjunction' }).format(watch.keywords);
    case 'list':
      return watch.title || watch.listId;
    case 'direct':
      return t('watches.kind.direct');
  }
}
