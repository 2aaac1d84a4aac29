/**
 * Makes the built-in topology generators, queues, link models and routing known to scenarios. Add a
 * new one to {@link dev.sojourn.netmodel.internal.NetworkKinds}.
 */
package dev.sojourn.netmodel.internal;
