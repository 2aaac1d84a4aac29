/**
 * The {@code sojourn} command, with one class for each subcommand. Start with {@link
 * dev.sojourn.cli.Main}, and then read {@link dev.sojourn.cli.RunCommand}.
 */
package dev.sojourn.cli;
