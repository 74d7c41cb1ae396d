import { shell } from 'electron';
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';

/** The only way out to another program. Any scheme but http(s) could start one of a server's choosing. */
export async function openInBrowser(address: string): Promise<void> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') throw new UserError(t('desktop.link.notWeb'));
  try {
    await shell.openExternal(url.href);
  } catch (cause) {
    throw new UserError(t('desktop.link.failed'), { cause });
  }
}
