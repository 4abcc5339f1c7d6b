package dev.bff.meta.internal.pooling;

import java.util.function.DoubleUnaryOperator;

/** Log likelihood ratios whose effects are blurred by a normal error: for each τ, the function μ ↦ log E[LR(μ + τε)]. */
interface Blurred {
    DoubleUnaryOperator at(double tau);
}
