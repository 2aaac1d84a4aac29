/**
 * Makes the built-in models known to scenarios. Add a new one to {@link
 * dev.sojourn.queueing.internal.ModelKinds}.
 */
package dev.sojourn.queueing.internal;
