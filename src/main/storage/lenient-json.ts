import stripJsonComments from 'strip-json-comments';

/** People add comments and leave trailing commas. Both become spaces, so that positions stay true. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(stripJsonComments(text, { trailingCommas: true }));
  }
}
