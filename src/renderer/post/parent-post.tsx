import { send } from '../state/commands.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Progress } from '../ui/states.tsx';
import { PostCard } from './post.tsx';

export function ParentPost({ account, postId }: { account: string; postId: string }) {
  const parent = useLoaded(() => send('loadPost', { account, postId }));
  return parent.value ? <PostCard post={parent.value} /> : <Progress of={parent} />;
}
