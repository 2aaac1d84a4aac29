/**
 * One direction of a link: its queue, its transmitter and its faults. Start with {@link
 * dev.sojourn.netmodel.runtime.link.Link}, and then {@link
 * dev.sojourn.netmodel.runtime.link.FifoLink}.
 */
package dev.sojourn.netmodel.runtime.link;
