/** A dmg has no installer, so the app puts `tootbell` on the PATH itself, when it is asked to. */
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { errorMessage } from '../../runtime/errors.ts';

/** The paths are arguments, so nothing in them can become a command. */
const LINK_AS_ADMINISTRATOR = `on run {target, link}
  do shell script "mkdir -p \\"$(dirname " & quoted form of link & ")\\" && ln -sf " & quoted form of target & " " & quoted form of link with administrator privileges
end run`;
/** AppleScript's number for the Cancel button. */
const CANCELLED = '(-128)';

interface CommandLink {
  /** The script inside the app. A link to the executable itself would not find Electron's helpers. */
  target: string;
  link: string;
  /** Anywhere else, as on the disk image, the app's path does not last. */
  isInApplications(): boolean;
  runAppleScript?: (script: string, args: string[]) => Promise<unknown>;
}

const osascript = (script: string, args: string[]) =>
  promisify(execFile)('/usr/bin/osascript', ['-e', script, ...args]);

/** False when the user cancelled. A working command that is there, as from npm, is left alone. */
export async function linkCommand(options: CommandLink): Promise<boolean> {
  const { target, link, runAppleScript = osascript } = options;
  if (!options.isInApplications()) throw new UserError(t('mac.command.moveFirst'));
  if (fs.existsSync(link)) return true;
  try {
    fs.rmSync(link, { force: true });
    fs.symlinkSync(target, link);
    return true;
  } catch {
    return runAppleScript(LINK_AS_ADMINISTRATOR, [target, link]).then(
      () => true,
      (cause: unknown) => {
        if (errorMessage(cause).includes(CANCELLED)) return false;
        throw new UserError(t('mac.command.failed', { target, link }), { cause });
      },
    );
  }
}
