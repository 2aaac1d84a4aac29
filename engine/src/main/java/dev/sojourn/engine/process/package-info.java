/**
 * Models written as straight-line code that waits for time, resources or messages. Start with
 * {@link dev.sojourn.engine.process.Processes}.
 */
package dev.sojourn.engine.process;
