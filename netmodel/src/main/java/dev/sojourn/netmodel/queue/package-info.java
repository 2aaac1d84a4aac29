/**
 * Queue disciplines, which decide the packet that a link sends next and those that it drops. Start
 * with {@link dev.sojourn.netmodel.queue.QueueDiscipline}, and with {@link
 * dev.sojourn.netmodel.queue.DropTail} as an example.
 */
package dev.sojourn.netmodel.queue;
