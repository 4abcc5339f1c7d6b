/** The extension points, {@link dev.bff.api.Prior}, {@link dev.bff.api.TestStatistic}, {@link dev.bff.api.Integrator} and
 * {@link dev.bff.api.Pooling}, and their value types.
 *
 * <p>Throughout, λ is a statistic's non-centrality, ω a standardized effect, and every logarithm is natural. */
@NullMarked
package dev.bff.api;

import org.jspecify.annotations.NullMarked;
