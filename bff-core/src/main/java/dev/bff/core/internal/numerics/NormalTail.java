package dev.bff.core.internal.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The standard normal distribution function Φ, with all its digits far into the lower tail. */
public final class NormalTail {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private NormalTail() {}

    /** Returns Φ(z). */
    public static double below(double z) {
        return 0.5 * Erfc.value(-z * ROOT_HALF);
    }

    /** Returns log Φ(z). Below −30, Φ itself is about to underflow. */
    public static double logBelow(double z) {
        return z < -30 ? Math.log(0.5 * Erfcx.value(-z * ROOT_HALF)) - 0.5 * z * z : Math.log(below(z));
    }
}
