/**
 * One replication's running network. Start with {@link dev.sojourn.netmodel.runtime.Network}, which
 * assembles the packages below. Each uses only those before it: {@code packet}, {@code measure},
 * {@code agent}, {@code link}, {@code medium}, {@code node}, {@code host}, {@code schedule}. None
 * of it is API.
 */
package dev.sojourn.netmodel.runtime;
