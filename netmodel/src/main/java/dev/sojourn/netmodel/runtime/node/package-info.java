/**
 * Nodes, which choose each packet's next link, and which may crash. Start with {@link
 * dev.sojourn.netmodel.runtime.node.Node}.
 */
package dev.sojourn.netmodel.runtime.node;
