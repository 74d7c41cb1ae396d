/** How wide text is in a terminal, where a Chinese or Japanese character takes two columns, and a mark none. */
export const columns = (text: string): number =>
  text.replace(/[\p{Cf}\p{Mn}]/gu, '').replace(/[\u3000-\u9fff\uff00-\uff60]/g, '..').length;
