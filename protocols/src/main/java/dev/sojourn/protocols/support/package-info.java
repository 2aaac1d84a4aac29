/** Parts that several protocols share: the two ends of a byte stream, and a layer's host. */
package dev.sojourn.protocols.support;
