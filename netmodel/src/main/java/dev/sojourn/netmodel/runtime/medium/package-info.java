/**
 * Media that several nodes share. A medium stands in the topology as a node with a link to each
 * station, so routes, queues, faults and results need no special case. Start with {@link
 * dev.sojourn.netmodel.runtime.medium.Medium}, and then {@link
 * dev.sojourn.netmodel.runtime.medium.Station}.
 */
package dev.sojourn.netmodel.runtime.medium;
