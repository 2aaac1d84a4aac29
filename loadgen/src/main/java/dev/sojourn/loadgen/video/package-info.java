/**
 * Adaptive streaming. {@link dev.sojourn.loadgen.video.VideoLoad} is the player, and a {@link
 * dev.sojourn.loadgen.video.BitrateRule} chooses the rate of each chunk.
 */
package dev.sojourn.loadgen.video;
