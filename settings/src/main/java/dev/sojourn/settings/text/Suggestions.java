package dev.sojourn.settings.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a misspelt word was meant to be. */
public final class Suggestions {
  private static final int MOST_LISTED = 16;
  private static final int LONGEST_WORD = 100;

  private Suggestions() {}

  /** Returns the candidate that is a slip or two away, or that one of the two begins with. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    String wanted = simplified(word);
    DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance();
    int fewest = Math.min(3, wanted.length() / 3) + 1;
    String closest = null;
    String sameStart = null;
    for (String candidate : candidates) {
      String known = simplified(candidate);
      if (Math.abs(known.length() - wanted.length()) < fewest) {
        int distance = edits.apply(wanted, known);
        if (distance < fewest) {
          fewest = distance;
          closest = candidate;
        }
      }
      if (sameStart == null
          && Math.min(known.length(), wanted.length()) >= 3
          && (known.startsWith(wanted) || wanted.startsWith(known))) {
        sameStart = candidate;
      }
    }
    return Optional.ofNullable(closest != null ? closest : sameStart);
  }

  /** Returns "did you mean 'x'?" if a candidate is close. */
  public static Optional<String> didYouMean(String word, Collection<String> candidates) {
    return closest(word, candidates).map(match -> "did you mean '" + match + "'?");
  }

  /** Returns the remedy for an unknown word: the closest candidate, or else the first several. */
  public static String remedy(String word, Collection<String> candidates) {
    return didYouMean(word, candidates).orElseGet(() -> choices(candidates));
  }

  /** Returns "choose from a, b, c", shortened if there are many. */
  public static String choices(Collection<String> candidates) {
    if (candidates.isEmpty()) {
      return "there are none";
    }
    int more = candidates.size() - MOST_LISTED;
    return "choose from "
        + candidates.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private static String simplified(String word) {
    return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }
}
