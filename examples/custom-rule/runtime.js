// The general path. Generated code calls it for every spelling but the usual one.

/**
 * @param {string} text
 * @returns {number[] | undefined} The hours, minutes and seconds.
 */
exports.readClock = function readClock(text) {
  return /^(\d{1,6}):(\d\d?):(\d\d?)$/.exec(text.trim())?.slice(1).map(Number);
};
