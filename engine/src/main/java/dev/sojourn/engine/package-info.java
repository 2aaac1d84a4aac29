/**
 * The discrete-event core: a clock, future events, timers, modules with ports, and random streams.
 * It knows nothing of networks. Start with {@link dev.sojourn.engine.Simulation}.
 */
package dev.sojourn.engine;
