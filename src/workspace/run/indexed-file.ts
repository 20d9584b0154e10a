/**
 * The records of an indexed file as GnuCOBOL keeps it, in a Berkeley DB B-tree. The file's own
 * bytes differ from run to run, so only its records can be compared.
 */
const META = { markAt: 12, mark: 0x053162, pageSizeAt: 20, size: 24 };
const PAGE = { nextAt: 16, countAt: 20, lengthAt: 22, kindAt: 25, size: 26, leaf: 5 };
const ENTRY = { kindAt: 2, bytesAt: 3, pageAt: 4, inPlace: 1, overflow: 3, deleted: 0x80 };

export const isIndexedFile = (head: Buffer): boolean =>
  head.length >= META.size && head.readUInt32LE(META.markAt) === META.mark;

/** The records in the order of their keys. Undefined if the file is not as GnuCOBOL leaves one. */
export function indexedRecords(file: Buffer): Buffer[] | undefined {
  const pageSize = file.readUInt32LE(META.pageSizeAt);
  if (pageSize < PAGE.size) return undefined;
  const pages = Array.from({ length: Math.floor(file.length / pageSize) }, (_, index) =>
    file.subarray(index * pageSize, (index + 1) * pageSize),
  );

  const entryOf = (page: Buffer, index: number): Buffer | undefined => {
    const entry = page.subarray(page.readUInt16LE(PAGE.size + 2 * index));
    const kind = entry.readUInt8(ENTRY.kindAt);
    if (kind & ENTRY.deleted) return undefined;
    if (kind === ENTRY.inPlace)
      return entry.subarray(ENTRY.bytesAt, ENTRY.bytesAt + entry.readUInt16LE(0));
    if (kind !== ENTRY.overflow) throw new RangeError("an entry of another kind");
    const pieces: Buffer[] = [];
    for (let number = entry.readUInt32LE(ENTRY.pageAt); number !== 0;) {
      const next = pages[number];
      if (!next || pieces.length > pages.length) throw new RangeError("a broken chain of pages");
      pieces.push(next.subarray(PAGE.size, PAGE.size + next.readUInt16LE(PAGE.lengthAt)));
      number = next.readUInt32LE(PAGE.nextAt);
    }
    return Buffer.concat(pieces);
  };

  const pairs: { key: Buffer; record: Buffer }[] = [];
  try {
    for (const page of pages.filter((each) => each[PAGE.kindAt] === PAGE.leaf)) {
      for (let index = 0; index < page.readUInt16LE(PAGE.countAt); index += 2) {
        const [key, record] = [entryOf(page, index), entryOf(page, index + 1)];
        if (key && record) pairs.push({ key, record });
      }
    }
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return pairs.sort((one, other) => one.key.compare(other.key)).map(({ record }) => record);
}
