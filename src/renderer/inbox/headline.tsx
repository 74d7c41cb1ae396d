import type { RichNode } from '../../shared/rich-text.ts';
import type { PersonView } from '../../shared/view.ts';
import { Handle } from '../ui/person.tsx';
import { RichText } from '../ui/rich-text.tsx';

/** Neighbouring words are cut as one. */
function joinWords(nodes: RichNode[]): RichNode[] {
  const joined: RichNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (typeof node === 'string' && typeof last === 'string') joined.splice(-1, 1, last + node);
    else joined.push(node);
  }
  return joined;
}

/** Who and what on one line. With `handleOf`, that person's handle follows their name. */
export function OneLineHeadline({
  nodes,
  handleOf,
}: {
  nodes: RichNode[];
  handleOf: PersonView | undefined;
}) {
  return (
    <p class="headline one-line">
      {joinWords(nodes).map((node) => {
        if (typeof node === 'string') return <span class="words">{node}</span>;
        const name = <RichText nodes={[node]} />;
        if (!handleOf) return name;
        return (
          <span class="name-and-handle">
            {name}
            <Handle person={handleOf} />
          </span>
        );
      })}
    </p>
  );
}
