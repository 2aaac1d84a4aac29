package dev.sojourn.experiment.scenario;

import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Setting;

/** A fault and its place. Each direction has its own state. */
public record LinkFault(
    @Setting(value = "The kind of fault.", inline = true) Fault fault,
    @Setting("Where: a->b, a<->b, or a->b#2 for a parallel link.") String link) {}
