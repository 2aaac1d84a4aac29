package dev.sojourn.formats.table;

/** How well a column suits a role, from worst to best. Of equally good columns, none is chosen. */
enum Match {
  NONE,
  /** Only a unit or the cells suggest it, as {@code bytes} does a size. */
  HINTED,
  /** The heading names the role among other words, as {@code send time} does. */
  NAMED,
  /** The heading names just the role, or it and a unit. */
  EXACT,
  /** The setting {@code columns} says so. */
  STATED
}
