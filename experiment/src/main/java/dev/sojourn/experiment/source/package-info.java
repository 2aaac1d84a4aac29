/**
 * Compiles and loads users' Java code, and rewrites it so that the watchdog can stop it. Start with
 * {@link dev.sojourn.experiment.source.SourceCompiler}.
 */
package dev.sojourn.experiment.source;
