package dev.sojourn.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes text files: gzip, byte-order marks, UTF-16 and legacy code pages. */
public final class TextFile {
  /** The most that is read into memory at once. */
  private static final int MOST_BYTES = 256 << 20;

  static final Charset LEGACY = Charset.forName("windows-1252");

  private static final int BYTES_SNIFFED = 256;
  private static final Pattern XML_ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding=[\"']([\\w.:-]+)[\"']");

  private TextFile() {}

  /**
   * A whole file.
   *
   * @param assumption what had to be assumed about the encoding, if anything
   */
  public record Text(String content, Optional<String> assumption) {}

  /**
   * Reads a whole file. One that is not valid UTF-8 and marks no encoding is taken as Windows-1252.
   */
  public static Text read(Path file) {
    try (InputStream in = Bytes.open(file)) {
      Charset marked = takeMarkedEncoding(file, in);
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new FormatException(file, 0, "it holds more than the limit of 256 MiB of text");
      }
      if (marked == null && isAscii(bytes)) {
        return new Text(new String(bytes, StandardCharsets.ISO_8859_1), Optional.empty());
      }
      try {
        Charset charset = marked != null ? marked : UTF_8;
        CharSequence decoded = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        // Normalize to NFC, so that names which look the same compare equal.
        return new Text(Normalizer.normalize(decoded, Normalizer.Form.NFC), Optional.empty());
      } catch (CharacterCodingException invalid) {
        if (marked != null && !marked.equals(UTF_8)) {
          throw new FormatException(
              file, 0, "it is not valid " + marked + "; save it again as UTF-8");
        }
        return new Text(
            new String(bytes, LEGACY),
            Optional.of(file.getFileName() + " is not UTF-8, and was read as Windows-1252"));
      }
    } catch (IOException failure) {
      throw FormatException.of(file, failure);
    }
  }

  private static boolean isAscii(byte[] bytes) {
    int all = 0;
    for (byte each : bytes) {
      all |= each;
    }
    return all >= 0;
  }

  /** Returns the encoding that the file shows, if any, and skips its byte-order mark. */
  static @Nullable Charset takeMarkedEncoding(Path file, InputStream in) throws IOException {
    byte[] start = Bytes.peek(in, BYTES_SNIFFED);
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      byte[] mark = "\ufeff".getBytes(Charset.forName(name));
      if (start.length >= mark.length
          && Arrays.equals(start, 0, mark.length, mark, 0, mark.length)) {
        in.skipNBytes(mark.length);
        return Charset.forName(name);
      }
    }
    String text = new String(start, StandardCharsets.ISO_8859_1);
    if (text.indexOf('\0') >= 0) {
      for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        if (looksLikeText(new String(start, charset))) {
          return charset;
        }
      }
      // A stray NUL among plain text is no sign of a binary file.
      if (text.chars().filter(c -> c < '\t').count() > 1) {
        throw new FormatException(file, 0, "this is a binary file, where text was expected");
      }
    }
    Matcher declared = XML_ENCODING.matcher(text);
    if (!declared.find()) {
      return null;
    }
    try {
      Charset charset = Charset.forName(declared.group(1));
      // The declaration was readable as ASCII, so the file is not UTF-16 even if it says so.
      return charset.name().startsWith("UTF-") ? UTF_8 : charset;
    } catch (IllegalArgumentException unknown) {
      throw new FormatException(
          file, 1, "the encoding '" + declared.group(1) + "' is unknown; save it as UTF-8");
    }
  }

  private static boolean looksLikeText(String text) {
    return text.indexOf('\0') < 0 && text.chars().filter(c -> c < 0x7f).count() * 2 > text.length();
  }
}
