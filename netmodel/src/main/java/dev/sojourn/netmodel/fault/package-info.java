/**
 * The interfaces through which a fault acts on packets and links. Start with {@link
 * dev.sojourn.netmodel.fault.Fault}.
 */
package dev.sojourn.netmodel.fault;
