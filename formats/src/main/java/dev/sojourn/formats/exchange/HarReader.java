package dev.sojourn.formats.exchange;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sojourn.formats.Bytes;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonSyntaxErrors;
import dev.sojourn.formats.Plural;
import dev.sojourn.settings.text.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams the entries of an HTTP archive, passing over the bodies that it may hold. */
final class HarReader {
  /** What HPACK leaves of a request's headers, where the file does not say. */
  private static final int COMPRESSED_HEADERS = 150;

  private static final Pattern WEB_URL = Pattern.compile("(?i)(?:http|ws)s?://[^/?#]*+");
  private static final Pattern MULTIPLEXED =
      Pattern.compile("(?i)(h[23]|http/[23]|spdy|quic|[23]).*");
  private static final Pattern QUIC = Pattern.compile("(?i)h3.*|http/3.*|.*quic.*|3");
  private static final Set<String> SKIPPED =
      Set.of("text", "cookies", "queryString", "params", "_webSocketMessages", "parent");
  private static final int DEEPEST = 5;

  private final Input input;
  private final List<HarEntry> entries = new ArrayList<>();

  /**
   * The entry being read, by paths such as {@code response.bodySize}. Of a list, the first counts.
   */
  private final Map<String, String> fields = new HashMap<>();

  private int listedHeaderBytes;
  private int line;
  private @Nullable Instant first;
  private int notFetched;
  private int failed;
  private int guessedSizes;

  private HarReader(Input input) {
    this.input = input;
  }

  /** Returns those that crossed the network, in the order of their requests. */
  static List<HarEntry> read(Input input) {
    HarReader reader = new HarReader(input);
    try (InputStream in = Bytes.openLeniently(input.file(), () -> {});
        JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT
          || !enter(json, "log", JsonToken.START_OBJECT)
          || !enter(json, "entries", JsonToken.START_ARRAY)) {
        throw input.problem(
            0, "it has no list 'entries' in an object 'log', as an HTTP archive does");
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        reader.readEntry(json);
      }
    } catch (IOException malformed) {
      throw input.problem(JsonSyntaxErrors.line(malformed), JsonSyntaxErrors.cause(malformed));
    }
    return reader.finish();
  }

  private static boolean enter(JsonParser json, String name, JsonToken start) throws IOException {
    while (!json.nextValue().isStructEnd()) {
      if (name.equals(json.currentName()) && json.currentToken() == start) {
        return true;
      }
      json.skipChildren();
    }
    return false;
  }

  private void readEntry(JsonParser json) throws IOException {
    fields.clear();
    listedHeaderBytes = 0;
    line = json.currentTokenLocation().getLineNr();
    collect(json, "", 0);
    if (text("request.url").isEmpty()) {
      throw input.problem(line, "this entry has no 'request' with a 'url'");
    }
    Matcher origin = WEB_URL.matcher(text("request.url"));
    long responseBytes = responseBytes();
    if (origin.lookingAt()
        && fields.containsKey("response.status")
        && number("response.status") <= 0) {
      failed++;
    } else if (!origin.lookingAt() || responseBytes <= 0 || !text("_fromCache").matches("|false")) {
      notFetched++;
    } else {
      add(origin.group(), responseBytes);
      Session.requireRoom(3 * entries.size(), input);
    }
  }

  private void collect(JsonParser json, String path, int depth) throws IOException {
    if (json.currentToken().isScalarValue()) {
      if (path.startsWith("request.headers.")) {
        listedHeaderBytes += json.getTextLength() + 2;
      } else if (json.currentToken() != JsonToken.VALUE_NULL) {
        fields.putIfAbsent(path, json.getText());
      }
      return;
    }
    boolean isList = json.isExpectedStartArrayToken();
    while (!json.nextValue().isStructEnd()) {
      String name = isList ? "" : json.currentName();
      if (depth == DEEPEST || SKIPPED.contains(name)) {
        json.skipChildren();
      } else {
        collect(json, isList ? path : path.isEmpty() ? name : path + "." + name, depth + 1);
      }
    }
  }

  private long responseBytes() {
    if (fields.containsKey("response._transferSize") && number("response._transferSize") >= 0) {
      long transferred = Math.round(number("response._transferSize"));
      if (transferred > 0 || number("response.bodySize") <= 0) {
        return transferred;
      }
    }
    long body = Math.round(number("response.bodySize"));
    if (body < 0 && size("response.content.size") > 0 && number("response.status") != 304) {
      guessedSizes++;
      body = size("response.content.size") - size("response.content.compression");
    }
    return size("response.headersSize") + Math.max(0, body);
  }

  private void add(String origin, long responseBytes) {
    String version = text("_protocol", "response.httpVersion", "request.httpVersion");
    boolean isMultiplexed = MULTIPLEXED.matcher(version).matches();
    long headers = size("request.headersSize");
    if (headers == 0) {
      guessedSizes++;
      headers =
          isMultiplexed ? COMPRESSED_HEADERS : text("request.url").length() + listedHeaderBytes;
    }
    long before = nanos("timings.blocked") + nanos("timings.dns");
    long connect = nanos("timings.connect");
    long tls = nanos("timings.ssl");
    long waited = nanos("timings.send") + nanos("timings.wait");
    long receiving = nanos("timings.receive");
    long unexplained = nanos("time") - before - connect - waited - receiving;
    // The format counts TLS within connecting, but Firefox counts it apart.
    long tcp = tls > connect || (tls > 0 && unexplained > tls / 2) ? connect : connect - tls;
    entries.add(
        new HarEntry(
            text("request.url"),
            origin,
            text("pageref"),
            text("connection", "_socket", "_connectionId"),
            text("_initiator", "_initiator.url", "_initiator.stack.callFrames.url"),
            text("response.redirectURL"),
            isMultiplexed,
            QUIC.matcher(version).matches(),
            headers + size("request.bodySize"),
            responseBytes,
            started() + before + tcp + tls,
            tcp,
            tls,
            nanos("timings.send"),
            waited + receiving == 0 ? Math.max(0, unexplained) : waited,
            receiving));
  }

  private long started() {
    String text = text("startedDateTime");
    try {
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"),
              OffsetDateTime::from,
              LocalDateTime::from);
      Instant instant =
          parsed instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : Instant.from(parsed);
      first = first != null ? first : instant;
      Duration since = Duration.between(first, instant);
      if (since.abs().toDays() > 3650) {
        throw input.problem(line, "this entry began over ten years from the first");
      }
      return since.toNanos();
    } catch (DateTimeException wrong) {
      throw input.problem(
          line, "this entry needs a 'startedDateTime' such as 2030-01-31T10:00:00.000Z");
    }
  }

  private String text(String... paths) {
    return Stream.of(paths)
        .map(fields::get)
        .filter(text -> text != null && !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns -1 for one that is missing, as the format does for one that is unknown. */
  private double number(String path) {
    BigDecimal number = text(path).isEmpty() ? BigDecimal.ONE.negate() : Decimals.parse(text(path));
    if (number == null || Math.abs(number.doubleValue()) > (path.startsWith("tim") ? 1e10 : 1e13)) {
      throw input.problem(line, "this entry's '" + path + "' is no number of a likely size");
    }
    return number.doubleValue();
  }

  private long size(String path) {
    return Math.max(0, Math.round(number(path)));
  }

  private long nanos(String path) {
    return Math.max(0, Math.round(1e6 * number(path)));
  }

  private List<HarEntry> finish() {
    if (entries.isEmpty()) {
      throw input.problem(
          0,
          "none of its "
              + (notFetched + failed)
              + " entries has a response with a size that came over the network");
    }
    if (notFetched > 0) {
      input.assume(
          "it left out "
              + Plural.of(notFetched, "request")
              + " that came from a cache, or with no size");
    }
    if (failed > 0) {
      input.assume("it left out " + Plural.of(failed, "request") + " with no response");
    }
    if (guessedSizes > 0) {
      input.assume(
          "it lacks "
              + Plural.of(guessedSizes, "size")
              + " on the wire; the content's or the listed headers' size was"
              + " taken, or "
              + COMPRESSED_HEADERS
              + " B for a request of HTTP/2 or 3");
    }
    entries.sort(Comparator.comparingLong(HarEntry::sent));
    return entries;
  }
}
