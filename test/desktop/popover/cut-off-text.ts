/** Runs in the page. Finds our own words that are clipped, or that reach out of their box or the window. */
export function findCutOffText(): string[] {
  const SLACK_PX = 1.5;
  // A long name is cut on purpose, and so are the words beside a look-alike's handle.
  const MAY_BE_CUT =
    '[translate=no], .headline strong, .headline:has(.handle), .visually-hidden, option, textarea, .thumbnail';
  const found: string[] = [];
  const visible = (text: string) => text.replace(/\p{Cf}/gu, '').trim();

  function isCut(rect: DOMRect, element: Element): boolean {
    let isOwnBox = true;
    for (let box = element; box; box = box.parentElement) {
      const { display, overflowX, overflowY, position } = getComputedStyle(box);
      if (display === 'inline' || display === 'contents') continue;
      const { left, right, top, bottom } = box.getBoundingClientRect();
      const isHeld = isOwnBox || overflowX !== 'visible' || box.matches('button');
      if (isHeld && (rect.left < left - SLACK_PX || rect.right > right + SLACK_PX)) return true;
      if (overflowY === 'auto' || position === 'fixed' || box.matches('dialog')) break;
      const middle = (rect.top + rect.bottom) / 2;
      if ((overflowY !== 'visible' || box.matches('button')) && (middle < top || middle > bottom))
        return true;
      isOwnBox = false;
    }
    return rect.left < -SLACK_PX || rect.right > innerWidth + SLACK_PX;
  }

  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const element = node.parentElement;
    if (!visible(node.textContent) || element.closest(MAY_BE_CUT) || !element.checkVisibility()) continue;
    const range = document.createRange();
    range.selectNode(node);
    // A space at the end of a line may hang.
    const rects = [...range.getClientRects()].filter(({ width }) => width > 5);
    if (rects.some((rect) => isCut(rect, element))) found.push(visible(node.textContent));
  }

  for (const name of document.querySelectorAll('.headline strong')) {
    const { top, width } = name.getBoundingClientRect();
    const isOutOfSight = width < 10 || top >= name.closest('.headline').getBoundingClientRect().bottom - 5;
    if (name.checkVisibility() && isOutOfSight) found.push(`the name ${name.textContent.slice(0, 20)}`);
  }

  const canvas = document.createElement('canvas').getContext('2d');
  for (const field of document.querySelectorAll<any>('select, input:placeholder-shown')) {
    if (!field.checkVisibility()) continue;
    const { fontSize, fontFamily, fontWeight, paddingLeft, paddingRight } = getComputedStyle(field);
    canvas.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    const texts = field.options ? [...field.options].map(({ text }) => text) : [field.placeholder];
    found.push(...texts.map(visible).filter((text) => canvas.measureText(text).width > room + SLACK_PX));
  }
  return found;
}
