/**
 * Lets a unit test step a protocol by hand, with no network. Start with {@link
 * dev.sojourn.protocols.testkit.FlowBench}.
 */
package dev.sojourn.protocols.testkit;
