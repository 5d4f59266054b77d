// The IR's scans of text, for back ends in other packages. Not covered by the compatibility promise.
export type { Scan, ScanPiece } from './ir/nodes';
export { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS } from './ir/scan-pieces';
