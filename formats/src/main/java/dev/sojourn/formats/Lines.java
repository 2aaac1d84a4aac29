package dev.sojourn.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, streamed, whichever way they end and however they are encoded. */
public final class Lines implements AutoCloseable {
  private static final int LONGEST_LINE = 1 << 24;

  private final Input input;
  private final Reader reader;

  /** With no marked encoding, bytes are read as they are and each line is decoded by itself. */
  private final boolean isUndecoded;

  private final char[] buffer = new char[4096];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int filled;
  private boolean followsReturn;
  private boolean endedInTab;
  private int number;

  public Lines(Input input) {
    this.input = input;
    try {
      InputStream in = Bytes.open(input.file());
      try {
        Charset marked = TextFile.takeMarkedEncoding(input.file(), in);
        isUndecoded = marked == null || marked.equals(UTF_8);
        reader = new InputStreamReader(in, isUndecoded ? StandardCharsets.ISO_8859_1 : marked);
      } catch (IOException | FormatException failure) {
        in.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }

  /** Returns the next line without its ending or blanks at its end, or null after the last. */
  public @Nullable String next() {
    line.setLength(0);
    number++;
    boolean isPlain = true;
    while (position < filled || fill()) {
      char c = buffer[position++];
      boolean completesCrLf = followsReturn && c == '\n';
      followsReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        isPlain &= c < 0x80;
        // BRITE ends a line with a NUL, and DOS a file with Ctrl-Z.
        if (line.append(c == 0 || c == 0x1a ? ' ' : c).length() > LONGEST_LINE) {
          throw problem("this line is longer than the limit of " + LONGEST_LINE + " characters");
        }
      } else if (!completesCrLf) {
        return finished(isPlain);
      }
    }
    return line.isEmpty() ? null : finished(isPlain);
  }

  private String finished(boolean isPlain) {
    String text = line.toString();
    if (!isPlain) {
      text =
          Normalizer.normalize(isUndecoded ? decoded(text) : text, Normalizer.Form.NFC)
              .replace('\u00a0', ' ')
              .replace('\u202f', ' ')
              .replace('\u2212', '-')
              .replace("\ufeff", "");
    }
    String stripped = text.stripTrailing();
    endedInTab = text.indexOf('\t', stripped.length()) >= 0;
    return stripped;
  }

  /** Returns whether the blanks that ended the line last read had a tab among them. */
  public boolean endedInTab() {
    return endedInTab;
  }

  private String decoded(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException invalid) {
      input.assumeLegacyEncoding();
      return new String(bytes, TextFile.LEGACY);
    }
  }

  /** Returns the number, from 1, of the line last read. */
  public int number() {
    return number;
  }

  public FormatException problem(String cause) {
    return input.problem(number, cause);
  }

  private boolean fill() {
    try {
      position = 0;
      filled = reader.read(buffer);
      return filled > 0;
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }
}
