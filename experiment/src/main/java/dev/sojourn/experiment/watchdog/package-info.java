/**
 * Stops users' code that exits, hangs or fills the memory, and says where it did. Start with {@link
 * dev.sojourn.experiment.watchdog.Watchdog}.
 */
package dev.sojourn.experiment.watchdog;
