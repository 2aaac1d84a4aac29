package dev.sojourn.formats.exchange;

/**
 * One request of an HTTP archive (HAR 1.2), with the fields that browsers add. Times are in
 * nanoseconds.
 *
 * @param connection what the file calls its connection, which may be empty or only a port
 * @param initiator the URL that asked for it, or empty
 * @param redirect the URL that it leads to, or empty
 * @param sent when the request left, after any blocking, DNS and connecting
 * @param tcp how long its TCP handshake took, or 0 if it made none
 * @param waited from the request's first byte leaving to the response's first arriving
 */
record HarEntry(
    String url,
    String origin,
    String page,
    String connection,
    String initiator,
    String redirect,
    boolean isMultiplexed,
    boolean isQuic,
    long requestBytes,
    long responseBytes,
    long sent,
    long tcp,
    long tls,
    long sending,
    long waited,
    long receiving) {
  long firstByte() {
    return sent + waited;
  }

  long end() {
    return firstByte() + receiving;
  }
}
