/**
 * The interfaces between protocols and the network. Start with {@link
 * dev.sojourn.netmodel.endpoint.Protocol}, which a protocol implements, and {@link
 * dev.sojourn.netmodel.endpoint.Host}, which is all that it can see.
 */
package dev.sojourn.netmodel.endpoint;
