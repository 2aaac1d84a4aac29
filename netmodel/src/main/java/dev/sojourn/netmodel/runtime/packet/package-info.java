/**
 * What travels, and the interfaces of what it meets on its way. Start with {@link
 * dev.sojourn.netmodel.runtime.packet.Packet}.
 */
package dev.sojourn.netmodel.runtime.packet;
