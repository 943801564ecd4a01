/**
 * What rewritten code calls. A hook finds the life that a call belongs to, and makes the call as a
 * step of that life, or on its clock. Any other call goes through as it is.
 */
@NullMarked
package dev.ninelives.runner.internal.agent.hooks;

import org.jspecify.annotations.NullMarked;
