/**
 * What measurements say about a path. {@link dev.sojourn.experiment.path.SenderCapture} finds each
 * packet's fate, and {@link dev.sojourn.experiment.path.Bottleneck} the link that they crossed.
 */
package dev.sojourn.experiment.path;
