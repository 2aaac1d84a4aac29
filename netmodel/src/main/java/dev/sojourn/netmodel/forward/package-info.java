/**
 * Forwarders, which decide what a node does with each packet that it sends on. Start with {@link
 * dev.sojourn.netmodel.forward.Forwarding}.
 */
package dev.sojourn.netmodel.forward;
