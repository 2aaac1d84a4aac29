/**
 * What the applications in a recording did, apart from the network that carried it. Start at {@link
 * dev.sojourn.formats.exchange.Session}. A capture or a HAR file is read into one.
 */
package dev.sojourn.formats.exchange;
