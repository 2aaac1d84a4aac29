/**
 * Generates standard topologies, such as dumbbells, grids and fat-trees. Start with {@link
 * dev.sojourn.netmodel.generator.Generator}.
 */
package dev.sojourn.netmodel.generator;
