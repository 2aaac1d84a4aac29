/**
 * The built-in faults: loss, bit errors, jitter, reordering, duplication and outages. Each is one
 * record of settings. Start with {@link dev.sojourn.faults.Loss}, the simplest.
 */
package dev.sojourn.faults;
