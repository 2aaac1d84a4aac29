package dev.sojourn.netmodel.runtime.measure;

import dev.sojourn.netmodel.endpoint.Journal;
import dev.sojourn.netmodel.runtime.packet.AgentId;

/**
 * Sees what happens in a network, and changes nothing. Logs, charts, captures and checks are all
 * tracers. Whatever it asks to see happens in order of time, and it may be told more than it asks.
 */
public interface Tracer {
  /** How much a tracer wants to see of an agent. Each level includes those before it. */
  enum Level {
    /** Nothing, now or later. */
    NEVER,
    NOT_NOW,
    /** What becomes of the packets that it sends, and its timers and deliveries. */
    PACKETS,
    /** The steps that a chart shows; see {@link Journal#wantsDetail}. */
    NOTABLE_STEPS,
    ALL_STEPS;

    public boolean includes(Level other) {
      return compareTo(other) >= 0;
    }
  }

  Tracer NONE =
      new Tracer() {
        @Override
        public Level levelFor(AgentId agent) {
          return Level.NEVER;
        }

        @Override
        public void trace(TraceEvent event) {}
      };

  Level levelFor(AgentId agent);

  /** Returns whether it wants every packet's hop over a link direction. It must not change. */
  default boolean follows(int direction) {
    return false;
  }

  /** Sees an event at the simulation's present time. */
  void trace(TraceEvent event);

  /** Returns a tracer that tells this one, and then another. */
  default Tracer and(Tracer other) {
    Tracer first = this;
    return new Tracer() {
      @Override
      public Level levelFor(AgentId agent) {
        Level level = first.levelFor(agent);
        Level others = other.levelFor(agent);
        return level.includes(others) ? level : others;
      }

      @Override
      public boolean follows(int direction) {
        return first.follows(direction) || other.follows(direction);
      }

      @Override
      public void trace(TraceEvent event) {
        first.trace(event);
        other.trace(event);
      }
    };
  }
}
