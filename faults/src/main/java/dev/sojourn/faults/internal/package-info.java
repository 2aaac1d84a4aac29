/**
 * Makes the built-in faults known to scenarios. Add a new one to {@link
 * dev.sojourn.faults.internal.FaultKinds}.
 */
package dev.sojourn.faults.internal;
