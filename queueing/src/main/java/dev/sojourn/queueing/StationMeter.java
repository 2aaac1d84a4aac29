package dev.sojourn.queueing;

import dev.sojourn.engine.process.Resource;

/** Measures a queue and its servers. Each arrival either begins and ends, or gives up. */
public interface StationMeter extends Resource.Observer, Metrics {}
