/** Sixteen of the chip's colours, black first. Every op makes one of them out of any two. */
export const SIXTEEN = Array.from({ length: 16 }, (_, n) => {
  const green = (n & 2 ? 0xa : 0) | (n & 8 ? 0x5 : 0);
  return `#${n & 4 ? "f" : "0"}${green.toString(16)}${n & 1 ? "f" : "0"}`;
});
