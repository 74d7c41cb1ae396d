import type { RowView } from '../../shared/view.ts';
import { Button } from '../ui/button.tsx';
import { serverAction } from './server-action.tsx';

export function VoteButton({ row: { account, actions, post } }: { row: RowView }) {
  const offered = actions.find(({ action }) => action === 'vote');
  if (!offered) return null;
  const { label, run } = serverAction(account, offered, { post });
  return (
    <div class="buttons">
      <Button onClick={run}>{label}</Button>
    </div>
  );
}
