/**
 * Runs an experiment's replications on Apache Spark, which only carries requests and answers as
 * bytes. Start with {@link dev.sojourn.cluster.SparkRun}.
 */
package dev.sojourn.cluster;
