/** Benchmarks. They use the public API alone. */
@NullMarked
package dev.bff.benchmarks;

import org.jspecify.annotations.NullMarked;
