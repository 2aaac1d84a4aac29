/**
 * Medium access protocols, by which stations share one channel: ALOHA, CSMA and CSMA/CD. Start with
 * {@link dev.sojourn.protocols.access.Aloha}.
 */
package dev.sojourn.protocols.access;
