/** Wall time in milliseconds with a fraction, which all processes of the machine share. */
export const now = (): number => performance.timeOrigin + performance.now();
