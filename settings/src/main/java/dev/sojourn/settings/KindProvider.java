package dev.sojourn.settings;

import java.util.List;

/** The service through which a jar, built in or a user's, offers its kinds to scenarios. */
public interface KindProvider {
  /** Returns public records that carry {@link Kind} and implement a {@link Family}. */
  List<Class<? extends Record>> kinds();
}
