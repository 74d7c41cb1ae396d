/** The actions that need more than a yes. */
import type { FunctionComponent } from 'preact';
import type { ActionName } from '../../shared/actions.ts';
import type { ActionDialogProps } from './dialog.tsx';
import { DomainDialog } from './domain-dialog.tsx';
import { MuteDialog } from './mute-dialog.tsx';
import { ReportOneDialog } from './report-dialog.tsx';
import { VoteDialog } from './vote-dialog.tsx';

export const DIALOGS: Partial<Record<ActionName, FunctionComponent<ActionDialogProps>>> = {
  'block-domain': DomainDialog,
  mute: MuteDialog,
  report: ReportOneDialog,
  vote: VoteDialog,
};
