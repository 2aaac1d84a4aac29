/**
 * What sends and receives packets at a node: the two ends of each flow, and node protocols. Start
 * with {@link dev.sojourn.netmodel.runtime.host.Connection}.
 */
package dev.sojourn.netmodel.runtime.host;
