/**
 * Resolves a topology into numbered nodes and links with every setting known, and finds shortest
 * paths in it. Start with {@link dev.sojourn.netmodel.layout.Layout}, and with {@link
 * dev.sojourn.netmodel.layout.RouteFinder} for paths.
 */
package dev.sojourn.netmodel.layout;
