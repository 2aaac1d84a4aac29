package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Plural;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns an HTTP archive into a {@link Session}: it finds connections, and what waited for what. */
public final class HarSession {
  /** Typical sizes of a TLS handshake's flights, the client's first. */
  private static final int[] TLS_FLIGHT_BYTES = {517, 4000, 126, 260};

  /** Files round their times, so a request may seem to come just before what it waited for. */
  private static final long ROUNDING_NANOS = 2_000_000;

  private static final class Socket {
    final Step opening = new Step(new Conversation(null), true, null);
    final String name;
    Step lastRequest = opening;
    @Nullable Response lastResponse;
    long roundTrip;

    Socket(String name) {
      this.name = name;
    }

    boolean isFreeAt(long time) {
      return requireNonNull(lastResponse).entry.end() <= time + ROUNDING_NANOS;
    }
  }

  /** A response, which is cut into parts where a request came of what had arrived so far. */
  private static final class Response {
    final HarEntry entry;
    final Step head;
    final TreeMap<Long, Step> partByEndOffset = new TreeMap<>();

    Response(HarEntry entry, Step head) {
      this.entry = entry;
      this.head = head;
      partByEndOffset.put(entry.responseBytes(), newPart(entry.end()));
    }

    Step whole() {
      return requireNonNull(partByEndOffset.lastEntry()).getValue();
    }

    Step arrivedBy(long time) {
      if (time + ROUNDING_NANOS >= entry.end()) {
        return whole();
      }
      double share = (double) (time - entry.firstByte()) / (double) Math.max(1, entry.receiving());
      return partByEndOffset.computeIfAbsent(
          Math.max(1, (long) (share * (double) entry.responseBytes())), unused -> newPart(time));
    }

    private Step newPart(long end) {
      Step part = new Step(head.conversation, false, head.exchange);
      part.start = head.start;
      part.end = end;
      return part;
    }

    List<Step> parts() {
      long offset = 0;
      Step previous = null;
      for (Map.Entry<Long, Step> part : partByEndOffset.entrySet()) {
        Step step = part.getValue();
        step.bytes = part.getKey() - offset;
        step.previous = previous;
        step.awaited = previous == null ? head.awaited : null;
        offset = part.getKey();
        previous = step;
      }
      return List.copyOf(partByEndOffset.values());
    }
  }

  private final int tlsRoundTrips;
  private final Map<String, List<Socket>> socketsByOrigin = new HashMap<>();
  private final Map<String, Long> roundTripByOrigin = new HashMap<>();
  private final Map<String, Response> byUrl = new HashMap<>();
  private final Map<String, Response> byRedirect = new HashMap<>();
  private final TreeMap<Long, Response> byEnd = new TreeMap<>();
  private final Map<Exchange, String> pageNames = new HashMap<>();
  private final List<Supplier<List<Step>>> inOrder = new ArrayList<>();
  private @Nullable Response firstOfPage;
  private int guessedCauses;
  private int withoutRoundTrip;
  private int tlsAsWaits;

  private HarSession(int tlsRoundTrips) {
    this.tlsRoundTrips = tlsRoundTrips;
  }

  /** Takes the round trips of each TLS handshake. With 0, it takes the time that it took. */
  public static Session read(Input input, int tlsRoundTrips) {
    List<HarEntry> entries = HarReader.read(input);
    HarSession session = new HarSession(tlsRoundTrips);
    entries.stream()
        .filter(entry -> entry.tcp() > 0)
        .forEach(entry -> session.roundTripByOrigin.merge(entry.origin(), entry.tcp(), Math::min));
    entries.forEach(session::add);
    session.reportAssumptions(input);
    List<Step> steps = session.inOrder.stream().flatMap(some -> some.get().stream()).toList();
    long origin = steps.stream().mapToLong(step -> step.start).min().orElseThrow();
    for (Step step : steps) {
      step.start -= origin;
      step.end -= origin;
    }
    return new Session(steps, session::numberPages);
  }

  private void add(HarEntry entry) {
    Socket reused = reusable(entry);
    Socket socket = reused != null ? reused : new Socket(entry.connection());
    Exchange exchange = new Exchange(socket.opening.conversation, entry.url());
    pageNames.put(exchange, entry.page());
    Step request = new Step(exchange.conversation, true, exchange);
    request.bytes = entry.requestBytes();
    if (reused == null) {
      request.awaited = connect(socket, entry, exchange);
      request.start = socket.opening.start;
    } else {
      request.start = entry.sent();
      request.cause = causeOf(entry, entry.sent());
      request.awaited =
          entry.isMultiplexed() || !socket.isFreeAt(entry.sent())
              ? null
              : requireNonNull(socket.lastResponse).whole();
    }
    long oneWay = Math.min(socket.roundTrip, entry.waited() - entry.sending()) / 2;
    request.previous = socket.lastRequest;
    request.end = entry.sent() + entry.sending() + oneWay;
    withoutRoundTrip += socket.roundTrip == 0 ? 1 : 0;
    Step head = new Step(exchange.conversation, false, exchange);
    head.start = entry.firstByte() - oneWay;
    head.awaited = request;
    Response response = new Response(entry, head);
    inOrder.add(() -> List.of(request));
    inOrder.add(response::parts);
    socket.lastRequest = request;
    socket.lastResponse = response;
    byUrl.put(entry.url(), response);
    byRedirect.put(
        entry.redirect().startsWith("/") ? entry.origin() + entry.redirect() : entry.redirect(),
        response);
    byEnd.put(entry.end(), response);
    firstOfPage =
        firstOfPage != null && firstOfPage.entry.page().equals(entry.page())
            ? firstOfPage
            : response;
  }

  /** Firefox names a connection by its port, so an equal name does not prove that it is free. */
  private @Nullable Socket reusable(HarEntry entry) {
    if (entry.tcp() + entry.tls() > 0) {
      return null;
    }
    boolean isNamed = !entry.connection().matches("|0|80|443");
    for (Socket socket : Lists.reverse(socketsByOrigin.getOrDefault(entry.origin(), List.of()))) {
      boolean isFree = socket.isFreeAt(entry.sent());
      if (isNamed ? socket.name.equals(entry.connection()) : isFree || entry.isMultiplexed()) {
        return socket;
      }
    }
    return null;
  }

  /** Returns the last flight of its TLS handshake, if that is played. */
  private @Nullable Step connect(Socket socket, HarEntry entry, Exchange exchange) {
    socketsByOrigin.computeIfAbsent(entry.origin(), unused -> new ArrayList<>()).add(socket);
    socket.roundTrip = roundTripByOrigin.getOrDefault(entry.origin(), 0L);
    boolean hasTls = entry.origin().matches("(?i)\\w+s:.*") && !entry.isQuic();
    int flights = hasTls ? 2 * tlsRoundTrips : 0;
    tlsAsWaits += hasTls && flights == 0 ? 1 : 0;
    Step opening = socket.opening;
    opening.start = entry.sent() - entry.tcp() - (hasTls && flights == 0 ? 0 : entry.tls());
    opening.cause = causeOf(entry, entry.sent() - entry.tcp() - entry.tls());
    inOrder.add(() -> List.of(opening));
    Step last = null;
    for (int i = 0; i < flights; i++) {
      Step flight = new Step(opening.conversation, i % 2 == 0, exchange);
      flight.bytes = TLS_FLIGHT_BYTES[i];
      flight.start = opening.start;
      flight.end = opening.start;
      flight.previous = opening;
      flight.awaited = last;
      inOrder.add(() -> List.of(flight));
      last = flight;
    }
    return last;
  }

  private @Nullable Step causeOf(HarEntry entry, long time) {
    for (Response named :
        Arrays.asList(byRedirect.get(entry.url()), byUrl.get(entry.initiator()))) {
      if (named != null && named.entry.firstByte() <= time + ROUNDING_NANOS) {
        return named.arrivedBy(time);
      }
    }
    Map.Entry<Long, Response> ended = byEnd.floorEntry(time + ROUNDING_NANOS);
    boolean isDocumentComing =
        firstOfPage != null
            && firstOfPage.entry.firstByte() <= time
            && (ended == null || ended.getKey() < firstOfPage.entry.firstByte());
    Response guess = isDocumentComing ? firstOfPage : ended == null ? null : ended.getValue();
    guessedCauses += guess != null ? 1 : 0;
    return guess == null ? null : guess.arrivedBy(time);
  }

  private void reportAssumptions(Input input) {
    if (guessedCauses > 0) {
      input.assume(
          "it shows no initiator for "
              + Plural.of(guessedCauses, "request")
              + ", so each waits for the last response before"
              + " it");
    }
    if (withoutRoundTrip > 0) {
      input.assume(
          "it shows no handshake with the server of "
              + Plural.of(withoutRoundTrip, "request")
              + ", so serving includes the"
              + " recorded round trip");
    }
    if (tlsAsWaits > 0) {
      input.assume(
          "the time of "
              + Plural.of(tlsAsWaits, "TLS handshake")
              + " is kept as a wait, whatever the network; 'tls_round_trips: 1'"
              + " sends each");
    }
  }

  private void numberPages(List<Exchange> exchanges) {
    Map<String, Integer> numbers = new HashMap<>();
    for (Exchange exchange : exchanges) {
      exchange.page =
          numbers.computeIfAbsent(
              requireNonNull(pageNames.get(exchange)), unused -> numbers.size());
    }
  }
}
