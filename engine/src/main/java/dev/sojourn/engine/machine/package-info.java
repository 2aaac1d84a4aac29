/**
 * State machines whose transitions are declared as data, so that they can be drawn and counted.
 * Start with {@link dev.sojourn.engine.machine.StateMachine}.
 */
package dev.sojourn.engine.machine;
