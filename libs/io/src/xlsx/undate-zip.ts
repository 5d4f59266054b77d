const END_RECORD_BYTES = 22;
const ENTRY_BYTES = 46;
/** Midnight on 1 January 1980, the earliest time that a zip file can hold. */
const EARLIEST = 0x0021_0000;

/** Replaces the times of writing in a zip file without a comment, so that equal content gives equal bytes. */
export function undateZip(zip: Buffer): Buffer {
  const end = zip.length - END_RECORD_BYTES;
  for (let entry = zip.readUInt32LE(end + 16); entry < end;) {
    const localHeader = zip.readUInt32LE(entry + 42);
    zip.writeUInt32LE(EARLIEST, entry + 12);
    zip.writeUInt32LE(EARLIEST, localHeader + 10);
    const [name, extra, comment] = [28, 30, 32].map((at) => zip.readUInt16LE(entry + at)) as [
      number,
      number,
      number,
    ];
    entry += ENTRY_BYTES + name + extra + comment;
  }
  return zip;
}
