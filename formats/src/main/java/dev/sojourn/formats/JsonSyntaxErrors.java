package dev.sojourn.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;

/** Says where and why JSON is malformed, without the parser's own jargon. */
public final class JsonSyntaxErrors {
  private JsonSyntaxErrors() {}

  /** Takes what the parser threw, and returns 0 if it gives no line. */
  public static int line(IOException malformed) {
    return malformed instanceof JsonProcessingException json && json.getLocation() != null
        ? json.getLocation().getLineNr()
        : 0;
  }

  public static String cause(IOException malformed) {
    String message =
        malformed instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : String.valueOf(malformed.getMessage());
    return "the JSON is malformed: "
        + message
            .replaceAll("\\[Source: [^;]*; (line: \\d+)[^\\]]*\\]", "$1")
            .replaceFirst(": enable `.*", "");
  }
}
