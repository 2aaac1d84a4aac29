/**
 * State machines whose transitions are declared as data, so that they can be drawn and counted.
 * Start with {@link dev.sojourn.engine.machine.StateMachine}.
 *
 * <p>A subclass declares each {@link dev.sojourn.engine.machine.Transition} through {@link
 * dev.sojourn.engine.machine.InState}. They are kept in one {@code StateTable} for each state,
 * which finds the transition for an input.
 */
package dev.sojourn.engine.machine;
