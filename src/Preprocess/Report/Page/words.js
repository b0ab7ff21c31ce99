// Numbers and times as a person would say them, whatever the browser's language.

/** @param {number} value */
export const whole = (value) => Math.round(value).toLocaleString("en");

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number} seconds */
export const clock = (seconds) => [seconds / 3600, (seconds / 60) % 60].map((part) => `${Math.floor(part)}`.padStart(2, "0")).join(":");

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 120) return `${+seconds.toFixed(1)} s`;
  return minutes < 60 ? `${+(seconds / 60).toFixed(1)} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * Ignores case and accents.
 * @param {string} text
 */
export const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
