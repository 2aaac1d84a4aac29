/**
 * Models without packets: networks of queues, slotted queues and a fluid model. Start with the
 * interface {@link dev.sojourn.queueing.Model}, and with {@link dev.sojourn.queueing.Stations} as
 * an example.
 */
package dev.sojourn.queueing;
