import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

const IDLE_LIMIT_MS = 200;

/**
 * Keeps an element's description up to date, except while it has the focus: a screen reader would read all of it
 * again at each change of an age or a count. Returns handlers for the element.
 */
export function useDescription<Described extends HTMLElement>(
  element: RefObject<Described | null>,
  describe: (element: Described) => string,
) {
  const request = useRef(0);
  function write() {
    const { current } = element;
    if (current && (current !== document.activeElement || current.ariaDescription === null))
      current.ariaDescription = describe(current);
  }
  function refresh() {
    cancelIdleCallback(request.current);
    request.current = requestIdleCallback(write, { timeout: IDLE_LIMIT_MS });
  }
  useEffect(refresh);
  return { onFocus: write, onBlur: refresh };
}
