/**
 * Reads packet captures and traces, and writes pcapng. Start with {@link
 * dev.sojourn.formats.packet.PacketReader}.
 */
package dev.sojourn.formats.packet;
