/**
 * Exponential tilting, for importance sampling. Tilting a distribution by t makes each value x
 * likelier by a factor of about exp(tx), and a draw's likelihood ratio undoes that. Start at {@link
 * dev.sojourn.stats.tilt.Law}.
 */
package dev.sojourn.stats.tilt;
