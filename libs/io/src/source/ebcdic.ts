// The library of encodings has no EBCDIC.

/** The characters of code page 37, in the order of their bytes. */
const CP037 =
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f' +
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a' +
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬' +
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤' +
  'µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ' +
  '\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f';

/** Where each code page differs from it: a byte in hex, and then its character. */
const DIFFERENCES: Record<number, string> = {
  37: '',
  273: '43{ 4aÄ 4f! 59~ 5aÜ 5f^ 63[ 6aö 7c§ a1ß b0¢ b5@ ba¬ bb| c0ä cc¦ d0ü dc} e0Ö ec\\ fc]',
  277: '47} 4a# 4f! 5a¤ 5bÅ 5f^ 67$ 6aø 70¦ 7bÆ 7cØ 80@ 9c{ 9e[ 9f] a1ü b0¢ ba¬ bb| c0æ d0å dc~',
  278: '43{ 47} 4a§ 4f! 51` 5a¤ 5bÅ 5f^ 63# 67$ 6aö 79é 7bÄ 7cÖ 9f] a1ü b0¢ b5[ ba¬ bb| c0ä cc¦ d0å dc~ ec@',
  280: '44{ 48\\ 4a° 4f! 51] 54} 58~ 5aé 5f^ 6aò 79ù 7b£ 7c§ 90[ a1ì b0¢ b1# b5@ ba¬ bb| c0à cd¦ d0è dd` e0ç',
  284: '49¦ 4a[ 5a] 69# 6añ 7bÑ a1¨ b0¢ ba^ bb! bd~',
  285: '4a$ 5b£ a1‾ b0¢ b1[ ba^ bc~',
  297: '44@ 48\\ 4a° 4f! 51{ 54} 5a§ 5f^ 6aù 79µ 7b£ 7cà 90[ a0` a1¨ b0¢ b1# b5] ba¬ bb| bd~ c0é d0è dd¦ e0ç',
  500: '4a[ 4f! 5a] 5f^ b0¢ ba¬ bb|',
  871: '4aþ 4f! 5aÆ 5fÖ 79ð 7cÐ 8c` 8e{ 9c} 9e] a1ö ac@ ae[ b0¢ ba¬ bb| be\\ c0Þ cc~ d0æ e0´ ec^',
  1047: '5f^ ad[ b0¬ baÝ bb¨ bd]',
  1140: '9f€',
  1141: '43{ 4aÄ 4f! 59~ 5aÜ 5f^ 63[ 6aö 7c§ 9f€ a1ß b0¢ b5@ ba¬ bb| c0ä cc¦ d0ü dc} e0Ö ec\\ fc]',
  1142: '47} 4a# 4f! 5a€ 5bÅ 5f^ 67$ 6aø 70¦ 7bÆ 7cØ 80@ 9c{ 9e[ 9f] a1ü b0¢ ba¬ bb| c0æ d0å dc~',
  1143: '43{ 47} 4a§ 4f! 51` 5a€ 5bÅ 5f^ 63# 67$ 6aö 71\\ 79é 7bÄ 7cÖ 9f] a1ü b0¢ b5[ ba¬ bb| c0ä cc¦ d0å dc~ e0É ec@',
  1144: '44{ 48\\ 4a° 4f! 51] 54} 58~ 5aé 5f^ 6aò 79ù 7b£ 7c§ 90[ 9f€ a1ì b0¢ b1# b5@ ba¬ bb| c0à cd¦ d0è dd` e0ç',
  1145: '49¦ 4a[ 5a] 69# 6añ 7bÑ 9f€ a1¨ b0¢ ba^ bb! bd~',
  1146: '4a$ 5b£ 9f€ a1¯ b0¢ b1[ ba^ bc~',
  1147: '44@ 48\\ 4a° 4f! 51{ 54} 5a§ 5f^ 6aù 79µ 7b£ 7cà 90[ 9f€ a0` a1¨ b0¢ b1# b5] ba¬ bb| bd~ c0é d0è dd¦ e0ç',
  1148: '4a[ 4f! 5a] 5f^ 9f€ b0¢ ba¬ bb|',
  1149: '4aÞ 4f! 5aÆ 5fÖ 79ð 7cÐ 8c` 8e{ 9c} 9e] 9f€ a1ö ac@ ae[ b0¢ ba¬ bb| be\\ c0þ cc~ d0æ e0´ ec^',
};

const NEXT_LINE = 0x15;

/** For names such as `cp037`, `IBM-1047` and `ebcdic`. The mainframe's own line break is read as LF. */
export function ebcdicDecoder(name: string): { write(bytes: Buffer): string; end(): undefined } | undefined {
  const page = /^ebcdic$/i.test(name) ? 37 : Number(/^(?:cp|ibm|ccsid|ebcdic)[-_ ]?(\d+)$/i.exec(name)?.[1]);
  const differences = DIFFERENCES[page];
  if (differences === undefined) return undefined;
  const units = Uint16Array.from(CP037, (character) => character.charCodeAt(0));
  for (const entry of differences.match(/\S+/g) ?? [])
    units[parseInt(entry.slice(0, 2), 16)] = entry.charCodeAt(2);
  units[NEXT_LINE] = 0x0a;
  return {
    write(bytes) {
      const text = Buffer.allocUnsafe(bytes.length * 2);
      for (let at = 0; at < bytes.length; at++) {
        const unit = units[bytes[at] as number] as number;
        text[2 * at] = unit;
        text[2 * at + 1] = unit >> 8;
      }
      return text.toString('utf16le');
    },
    end: () => undefined,
  };
}

/** Whether nearly all of it is letters, digits and separators in EBCDIC, and no line ends as in ASCII. */
export function looksLikeEbcdic(head: Buffer): boolean {
  const start = head.subarray(0, Math.min(head.length - 1, 512));
  const usual = start.filter((byte) => /[\w\s\x85,;|".:/-]/.test(CP037[byte] ?? ''));
  return !start.includes(0x0a) && usual.length >= start.length * 0.9;
}
