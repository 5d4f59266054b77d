// By far the likeliest code page. Loading the library for it takes as long as converting ten megabytes.

export const isWindows1252 = (name: string): boolean => /^(windows|cp|win)-?1252$/i.test(name);

/** From byte 0x80 on. A space stands for a byte that means nothing. All other bytes are their code points. */
const DIFFERENCES = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

export const WINDOWS_1252 = Array.from({ length: 256 }, (_, byte) => {
  const character = DIFFERENCES[byte - 0x80];
  return character === ' ' ? undefined : (character ?? String.fromCharCode(byte));
});
