package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Frame;

/**
 * A packet as an onlooker sees it. Nodes are given by their indexes.
 *
 * @param subject the flow or node protocol that sent it
 * @param connection tells the connections of one flow apart, reconnections too: its lane, and in
 *     the low 16 bits how often that was reset
 * @param isReply whether it comes from the receiving end of its connection
 * @param id is the same at every sighting, and differs between packets
 */
public record Sighting(
    String subject,
    long connection,
    boolean isReply,
    long id,
    int from,
    int to,
    Frame frame,
    int bytes,
    boolean isMarked) {}
