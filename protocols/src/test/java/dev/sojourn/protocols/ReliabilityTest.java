package dev.sojourn.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.protocols.arq.Arq;
import dev.sojourn.protocols.arq.GoBackN;
import dev.sojourn.protocols.arq.SelectiveRepeat;
import dev.sojourn.protocols.arq.StopAndWait;
import dev.sojourn.protocols.mptcp.Mptcp;
import dev.sojourn.protocols.quic.Quic;
import dev.sojourn.protocols.tcp.Bbr;
import dev.sojourn.protocols.tcp.Bbr3;
import dev.sojourn.protocols.tcp.Dctcp;
import dev.sojourn.protocols.tcp.Gcc;
import dev.sojourn.protocols.tcp.Prague;
import dev.sojourn.protocols.tcp.Reno;
import dev.sojourn.protocols.tcp.Tahoe;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.protocols.tcp.Vegas;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Every reliable protocol, against an opponent that loses and repeats frames and lets time pass at
 * random.
 */
class ReliabilityTest {
  private static final Arq ARQ = new Arq(Time.millis(50), Size.bytes(8));

  enum Reliable {
    STOP_AND_WAIT(false),
    GO_BACK_N(false),
    SELECTIVE_REPEAT(false),
    DATAGRAM_OVER_ARQ(false),
    WIDE_SELECTIVE_REPEAT(true),
    NEW_RENO(true),
    RENO_WITH_SMALL_WINDOW(true),
    PACED_CUBIC(true),
    VEGAS(true),
    DCTCP(true),
    BBR(true),
    TAHOE(true),
    LINUX(true),
    LINUX_BBR(true),
    LINUX_RENO_WITH_SMALL_WINDOW(true),
    TCP_OVER_ARQ(false),
    BBR3(true),
    PRAGUE(true),
    GCC(true),
    QUIC(true),
    QUIC_BBR3_AT_ONCE(true),
    QUIC_WITH_SMALL_WINDOWS(true),
    MPTCP(true);

    final boolean survivesReordering;

    Reliable(boolean survivesReordering) {
      this.survivesReordering = survivesReordering;
    }

    Protocol make() {
      return switch (this) {
        case STOP_AND_WAIT -> new StopAndWait(ARQ, 1, 2);
        case GO_BACK_N -> new GoBackN(ARQ, 7, 8);
        case SELECTIVE_REPEAT -> new SelectiveRepeat(ARQ, 4, 8);
        case DATAGRAM_OVER_ARQ ->
            new FlowStack(new Datagram(), new FlowStack(new GoBackN(ARQ, 3, 4), new Datagram()));
        case WIDE_SELECTIVE_REPEAT -> new SelectiveRepeat(ARQ, 16, 1L << 32);
        case NEW_RENO -> Tcp.DEFAULT.withCongestion(new Reno()).withSack(false);
        case RENO_WITH_SMALL_WINDOW ->
            Tcp.DEFAULT.withCongestion(new Reno()).withReceiveWindow(Size.bytes(4000));
        case PACED_CUBIC -> Tcp.DEFAULT.withPacing(true).withEcn(true);
        case VEGAS -> Tcp.DEFAULT.withCongestion(Vegas.DEFAULT).withDelayedAck(false);
        case DCTCP -> Tcp.DEFAULT.withCongestion(Dctcp.DEFAULT);
        case BBR -> Tcp.DEFAULT.withCongestion(new Bbr());
        case TAHOE -> Tcp.DEFAULT.withCongestion(new Tahoe()).withSack(false);
        case LINUX -> Tcp.LINUX.withEcn(true);
        case LINUX_BBR -> Tcp.LINUX.withCongestion(new Bbr());
        case LINUX_RENO_WITH_SMALL_WINDOW ->
            Tcp.LINUX.withCongestion(new Reno()).withReceiveWindow(Size.bytes(4000));
        case BBR3 -> Tcp.LINUX.withCongestion(new Bbr3());
        case PRAGUE -> Tcp.LINUX.withCongestion(Prague.DEFAULT);
        case GCC -> Tcp.DEFAULT.withCongestion(Gcc.DEFAULT);
        case QUIC -> Quic.DEFAULT;
        case QUIC_BBR3_AT_ONCE -> Quic.DEFAULT.withCongestion(new Bbr3()).withZeroRtt(true);
        case QUIC_WITH_SMALL_WINDOWS ->
            Quic.DEFAULT
                .withCongestion(Prague.DEFAULT)
                .withFlowControl(Size.bytes(4000), Size.bytes(1000));
        case MPTCP -> Mptcp.DEFAULT.withReceiveWindow(Size.bytes(4000));
        case TCP_OVER_ARQ -> new FlowStack(Tcp.DEFAULT, new SelectiveRepeat(ARQ, 4, 8));
      };
    }
  }

  @Property(seed = "11", tries = 500)
  void everyMessageIsDeliveredOnceAndInOrder(@ForAll long seed, @ForAll Reliable protocol) {
    SplittableRandom random = new SplittableRandom(seed);
    FlowBench bench = new FlowBench(protocol.make());
    int messages = 1 + random.nextInt(60);
    double loss = 0.35 * random.nextDouble();
    List<Runnable> late = new ArrayList<>();
    for (int step = 0, offered = 0; step < 200_000 && bench.delivered().size() < messages; step++) {
      if (offered < messages && random.nextInt(3) == 0) {
        bench.offer(random.nextBoolean() ? 1460 : 1 + random.nextInt(5000));
        if (++offered == messages) {
          bench.endLoad();
        }
      }
      boolean isForward = random.nextBoolean();
      FlowBench.End from = isForward ? bench.sender() : bench.receiver();
      FlowBench.End to = isForward ? bench.receiver() : bench.sender();
      if (!from.sent().isEmpty()) {
        Frame frame = from.take();
        Runnable arrive =
            frame.isEcnCapable() && random.nextInt(5) == 0
                ? () -> to.receiveMarked(frame)
                : () -> to.receive(frame);
        for (int copies = random.nextDouble() < loss ? 0 : 1 + random.nextInt(20) / 19;
            copies > 0;
            copies--) {
          if (protocol.survivesReordering && random.nextInt(10) == 0) {
            late.add(arrive);
          } else {
            arrive.run();
          }
        }
      } else if (!late.isEmpty() && random.nextInt(5) == 0) {
        late.remove(random.nextInt(late.size())).run();
      } else if (to.sent().isEmpty()) {
        bench.advance(
            Time.millis(random.nextInt(20) == 0 && step > 5000 ? 2000 : random.nextInt(30)));
      }
    }
    late.forEach(Runnable::run);
    bench.exchange();
    assertThat(bench.delivered()).isEqualTo(LongStream.range(0, messages).boxed().toList());
  }
}
