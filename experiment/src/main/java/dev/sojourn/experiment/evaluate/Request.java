package dev.sojourn.experiment.evaluate;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to evaluate, and how thoroughly.
 *
 * @param control a built-in name, a Java file, or YAML with settings
 * @param over the protocol that carries it, as a name or YAML; Linux's TCP if null
 * @param queue the bottleneck's queue, as a name or YAML with no size; drop-tail if null
 * @param traces a folder of recorded links
 * @param longer what every warm-up and measured time is multiplied by
 */
public record Request(
    String control,
    @Nullable String over,
    @Nullable String queue,
    @Nullable Path traces,
    Set<Group> groups,
    int replications,
    int longer,
    long seed,
    List<Path> classPath) {}
