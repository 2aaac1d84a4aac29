/**
 * Reads topologies and traffic matrices from GraphML, GML, DOT and other formats. Start with {@link
 * dev.sojourn.formats.graph.GraphFile}; {@link dev.sojourn.formats.graph.NetworkMap} interprets its
 * attributes.
 */
package dev.sojourn.formats.graph;
