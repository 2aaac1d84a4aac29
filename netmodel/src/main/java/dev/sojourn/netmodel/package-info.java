/**
 * Describes a network: its nodes, its links and how packets are routed. Start with {@link
 * dev.sojourn.netmodel.Topology}.
 */
package dev.sojourn.netmodel;
