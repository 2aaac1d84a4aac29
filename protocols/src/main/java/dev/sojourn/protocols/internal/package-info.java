/**
 * Makes the built-in protocols known to scenarios. Add a new one to {@link
 * dev.sojourn.protocols.internal.ProtocolKinds}.
 */
package dev.sojourn.protocols.internal;
