export const count = (value) => Math.round(value).toLocaleString('en-US');

/** Three significant digits, or all that stand before the point. */
export const figure = (value) => (Math.abs(value) >= 99.95 ? count(value) : value.toPrecision(3));
