import type { ComponentChildren } from 'preact';

export function Greeting({
  title,
  body,
  children,
}: {
  title: string;
  body: string;
  children: ComponentChildren;
}) {
  return (
    <div class="greeting">
      {children}
      <h1 id="page-title">{title}</h1>
      <p id="page-intro">{body}</p>
    </div>
  );
}
