// The helpers that the rule's IR calls.
export { readCount, readSeconds, subsecondOfFloat } from './counts';
export { excelTextToWallClock } from './excel';
export { readArray, readJavaDate } from './read-java';
export { readDate, readDateOrJava, readDateOrNothing, readIsoText, readPacked } from './scan-outputs';
export { zoneIdIn } from './read-pattern';
export { zoneOffset, zoneSpan } from './zones';
