/** Lists of finite flows, from flow logs and other simulators. Start at {@link FlowList}. */
@NullMarked
package dev.sojourn.formats.flow;

import org.jspecify.annotations.NullMarked;
