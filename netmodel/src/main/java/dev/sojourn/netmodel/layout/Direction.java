package dev.sojourn.netmodel.layout;

import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Time;

/**
 * One direction of a link, with every setting known. Its opposite has the index {@code index ^ 1}.
 *
 * @param from the index of the node that sends
 * @param to the index of the node that receives
 */
public record Direction(
    int index,
    String name,
    int from,
    int to,
    BitRate bandwidth,
    Time delay,
    QueueDiscipline queue,
    double weight) {}
