/**
 * What every running instance of a protocol is given, wherever it is placed: the clock, timers,
 * random numbers, metrics and a journal. Start with {@link
 * dev.sojourn.netmodel.runtime.agent.Agent}.
 */
package dev.sojourn.netmodel.runtime.agent;
