/**
 * Small programs that use Sojourn as a library. Start with {@link dev.sojourn.examples.BufferSweep}
 * for a network, or {@link dev.sojourn.examples.PingPong} for the engine alone.
 */
package dev.sojourn.examples;
