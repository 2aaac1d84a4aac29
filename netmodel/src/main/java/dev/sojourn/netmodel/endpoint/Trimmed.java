package dev.sojourn.netmodel.endpoint;

/**
 * A frame that a forwarder cut down to its header. Only an end that asks for these gets them, and
 * it should read only what a header would hold.
 *
 * @param bytes what is left of it
 */
public record Trimmed(Frame frame, int bytes) implements Frame {}
