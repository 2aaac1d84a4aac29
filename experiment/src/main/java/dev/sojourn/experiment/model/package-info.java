/**
 * Hosts and measures models that have no packets, such as networks of queues. Start with {@link
 * dev.sojourn.experiment.model.ModelEnvironment}.
 */
package dev.sojourn.experiment.model;
