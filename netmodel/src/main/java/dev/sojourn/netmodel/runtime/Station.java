package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.netmodel.endpoint.StationHost;
import dev.sojourn.netmodel.layout.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The direction from a node onto a shared medium. Its access protocol decides when the first packet
 * is sent.
 */
final class Station extends Link {
  /** A packet from the head of the queue until both the station and the air have done with it. */
  private static final class Job {
    final Packet packet;
    final Station addressee;
    int burstsOnAir;
    boolean hasGotThrough;
    boolean isReleased;
    boolean hasBeenSent;
    boolean hasCrashed;

    Job(Packet packet, Station addressee) {
      this.packet = packet;
      this.addressee = addressee;
    }
  }

  private final Network network;
  private final Air air;
  private final long delay;
  private final QueueSite queue;
  private final Controls controls;
  private final StationAgent agent;
  private final Timer sendingEnds;
  private @Nullable Job job;
  private Air.@Nullable Burst burst;
  private long previousEnd;
  private boolean isJamming;

  Station(Network network, Direction direction, Air air) {
    super(network.simulation, direction);
    this.network = network;
    this.air = air;
    this.delay = direction.delay().mean().nanos();
    this.queue =
        new QueueSite(
            this, network.hoard, network.outages.mayCrash(direction.from()), this::takeNext);
    this.sendingEnds =
        simulation.timer("the medium " + air.name, Priorities.SENDING_ENDS, this::endBurst);
    this.controls = new Controls();
    this.agent = air.access.station();
    controls.guard(() -> agent.open(controls));
  }

  @Override
  void accept(Packet packet) {
    queue.offer(packet, job == null && queue.isEmpty());
    takeNext();
  }

  /** The attempt under way runs its course, but its packet is lost. */
  @Override
  void flush() {
    queue.flush();
    if (job != null) {
      job.hasCrashed = true;
    }
  }

  @Override
  void audit() {
    queue.audit();
  }

  private void takeNext() {
    Packet packet = job == null ? queue.poll() : null;
    queue.report();
    if (packet != null) {
      job =
          new Job(
              packet, (Station) network.link(packet.route[packet.hop + 1].direction.index() ^ 1));
      // As an event, so that giving up on a long queue does not nest.
      air.at(simulation.now(), () -> tell(StationAgent.Signal.PACKET));
    }
  }

  void tell(StationAgent.Signal signal) {
    controls.guard(() -> agent.notice(signal));
  }

  void hearCollision(Air.Burst own) {
    if (own == burst && sendingEnds.isRunning() && !isJamming) {
      tell(StationAgent.Signal.COLLISION);
    }
  }

  /** A station cannot listen while it sends. */
  boolean wasSendingSince(long time) {
    return previousEnd > time
        || (burst != null && burst.start < simulation.now() && burst.end > time);
  }

  private void endBurst() {
    Job sent = requireNonNull(job);
    Air.Burst ended = requireNonNull(burst);
    air.at(later(ended.end, delay), () -> arrive(sent, ended));
    tell(StationAgent.Signal.ENDED);
  }

  private void arrive(Job sent, Air.Burst ended) {
    sent.burstsOnAir--;
    Packet packet = sent.packet;
    if (air.finish(ended, sent.addressee) && !sent.hasGotThrough) {
      sent.hasGotThrough = true;
      if (sent.hasCrashed) {
        loseToCrash(packet);
        return;
      }
      packet.since = ended.start;
      packet.farEnd = farEnd;
      packet.onward = null;
      simulation.schedule(packet, simulation.now(), Priorities.arrivalOn(direction));
    }
    dropIfDone(sent);
  }

  private void dropIfDone(Job done) {
    if (done.isReleased && done.burstsOnAir == 0 && !done.hasGotThrough) {
      air.gaveUp();
      done.packet.origin.lost(done.packet, direction.from(), "no access to ", air.name);
    }
  }

  private final class Controls extends Part implements StationHost {
    Controls() {
      super(
          Station.this.network,
          direction.from(),
          air.name,
          "the station on " + air.name,
          "station\0" + direction.name(),
          air.meters,
          0);
    }

    @Override
    public long nanosFor(long bits) {
      return Nanos.seconds((double) bits / direction.bitsPerSecond());
    }

    @Override
    public long propagationNanos() {
      return delay;
    }

    @Override
    public int packetBytes() {
      return idleJob().packet.bytes;
    }

    @Override
    public boolean hearsCarrier() {
      return air.isHeardBy(Station.this);
    }

    @Override
    public void awaitQuiet() {
      air.awaitQuiet(Station.this);
    }

    @Override
    public void transmit(long leastNanos) {
      Job current = idleJob();
      previousEnd = burst == null ? 0 : burst.end;
      long length = nanosFor(8L * current.packet.bytes);
      burst = air.begin(Station.this, length, Math.max(length, leastNanos));
      meter.occupied(burst.end - burst.start, burst.end);
      if (!current.hasBeenSent) {
        current.hasBeenSent = true;
        meter.sendingBegan(0, now() - current.packet.since, burst.end);
      }
      current.burstsOnAir++;
      isJamming = false;
      sendingEnds.startAt(burst.end);
    }

    @Override
    public void jam(int bits) {
      if (burst == null || !sendingEnds.isRunning()) {
        throw new IllegalStateException("it can only jam while it is sending");
      }
      isJamming = true;
      burst.hasCollided = true;
      long end = later(now(), nanosFor(bits));
      meter.occupied(end - burst.end, end);
      burst.end = end;
      sendingEnds.startAt(burst.end);
    }

    @Override
    public void awaitOutcome() {
      Job current = idleJob();
      air.at(
          later(now(), 2 * delay),
          () ->
              tell(
                  current.hasGotThrough
                      ? StationAgent.Signal.SUCCEEDED
                      : StationAgent.Signal.FAILED));
    }

    @Override
    public void release() {
      Job done = idleJob();
      done.isReleased = true;
      job = null;
      dropIfDone(done);
      takeNext();
    }

    private Job idleJob() {
      if (job == null || sendingEnds.isRunning()) {
        throw new IllegalStateException(
            job == null
                ? "it has no packet; wait for PACKET"
                : "it is still sending; wait for ENDED");
      }
      return job;
    }
  }
}
