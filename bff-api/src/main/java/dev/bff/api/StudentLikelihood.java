package dev.bff.api;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The noncentral t: LR(λ) = exp(−λ²/2) E[exp(aY)], with a = λt / √(df + t²) and Y ~ χ(p), p = df + 1.
 *
 * <p>The power series in a serves while it is short and does not cancel. Elsewhere {@link ChiExpansion} serves, either
 * directly or, for a negative a and few df, at a larger p from which a recurrence of positive terms leads back down.
 */
final class StudentLikelihood implements Likelihood {
    /** Up to this size of aE[Y], the alternating series loses under two digits. */
    private static final double MILD_CANCELLATION = 2;

    /** Up to this size of aE[Y], the series is quicker than the expansion. */
    private static final double SHORT_SERIES = 25;

    /** It only bounds the table of factors. The series is used where it ends long before. */
    private static final int TERMS = 256;

    /** Entry k is 1 / ((k + 1)(k + 2)). */
    private static final double[] FACTORIAL_STEPS = IntStream.range(0, TERMS + 2)
            .mapToDouble(k -> 1.0 / ((k + 1) * (k + 2)))
            .toArray();

    /** The square of a larger λ could overflow, and the ratio's log is its leading term to every digit. */
    private static final double REMOTE = 1e100;

    private final double t;
    private final double p;
    private final double slope;
    private final double residualShare;
    private final double meanOfY;
    private final double remainder;

    StudentLikelihood(double t, double df) {
        this.t = t;
        p = df + 1;
        slope = t / Math.sqrt(df + t * t);
        residualShare = df / (df + t * t);
        remainder = Logarithms.stirlingRemainder(p / 2);
        meanOfY = Math.sqrt(p)
                * Math.exp(
                        p / 2 * Logarithms.log1p(1 / p) - 0.5 + Logarithms.stirlingRemainder((p + 1) / 2) - remainder);
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        double a = noncentrality * slope;
        if (Math.abs(noncentrality) > REMOTE) {
            return -0.5 * noncentrality * (a > 0 ? residualShare : 1) * noncentrality;
        }
        if (a >= 0 ? suitsSeries(a) : -a * meanOfY <= MILD_CANCELLATION) {
            return series(noncentrality, a);
        }
        double y = peak(a, p);
        return p + y * y >= ChiExpansion.LEAST_PRECISION
                ? expansion(noncentrality, a, y)
                : recurrence(noncentrality, a);
    }

    @Override
    public double logTwoSidedRatio(double noncentrality) {
        double a = Math.abs(noncentrality * slope);
        if (noncentrality > REMOTE) {
            return -0.5 * noncentrality * residualShare * noncentrality;
        }
        if (suitsSeries(a)) {
            return evenSeries(noncentrality, a);
        }
        // Here aE[Y] > 25 or a > 9, so the far side adds less than one part in 1e17.
        return expansion(noncentrality, a, peak(a, p)) + Math.log(0.5);
    }

    @Override
    public Shape shape() {
        return Shape.BELL;
    }

    /** With c² = 1 + blur², t / c is a noncentral t with the same df, at λ / c. */
    @Override
    public Optional<DoubleUnaryOperator> blurred(double blur) {
        double stretch = Math.hypot(1, blur);
        double df = p - 1;
        double shrunk = t / stretch;
        var inner = new StudentLikelihood(shrunk, df);
        double share = blur / stretch;
        double atZero = 0.5 * p * Logarithms.log1p(t * t * share * share / (df + shrunk * shrunk)) - Math.log(stretch);
        return Optional.of(lambda -> atZero + inner.logLikelihoodRatio(lambda / stretch));
    }

    private boolean suitsSeries(double a) {
        if (a * meanOfY <= SHORT_SERIES && a <= 10) {
            return true;
        }
        double y = peak(a, p);
        return p + y * y < ChiExpansion.LEAST_PRECISION;
    }

    /** Sums the even terms, which are the two-sided ratio, two at a time so that the products overlap. */
    private double evenSeries(double noncentrality, double a) {
        double square = a * a;
        double term = 1;
        double sum = 1;
        double order = p;
        for (int k = 0; k < TERMS && term > 1e-17 * sum; k += 4, order += 4) {
            double first = square * order * FACTORIAL_STEPS[k];
            double both = first * (square * (order + 2) * FACTORIAL_STEPS[k + 2]);
            sum += term * (first + both);
            term *= both;
        }
        return Math.log(sum) - 0.5 * noncentrality * noncentrality;
    }

    /** Sums the even and the odd terms together. */
    private double series(double noncentrality, double a) {
        double square = a * a;
        double even = 1;
        double odd = a * meanOfY;
        double sum = even + odd;
        double order = p;
        for (int k = 0; k < TERMS && even > 1e-17 * sum; k += 2, order += 2) {
            even *= square * order * FACTORIAL_STEPS[k];
            odd *= square * (order + 1) * FACTORIAL_STEPS[k + 1];
            sum += even + odd;
        }
        return Math.log(sum) - 0.5 * noncentrality * noncentrality;
    }

    private double expansion(double noncentrality, double a, double y) {
        double precision = p + y * y;
        double factor = Math.sqrt(2 * p / precision) * ChiExpansion.correction(p, precision);
        // y² = p + ay. For a > 0 this takes the a² out of ay, where it would cancel against λ².
        double square = noncentrality * noncentrality;
        double exponent = a > 0
                ? p * Logarithms.log1p(a * y / p) + a * p / y - square * residualShare
                : -p * Logarithms.log1p(-a / y) + a * y - square;
        return 0.5 * exponent + Math.log(factor) - remainder;
    }

    /** With I(q) the integral of v^(q−1) exp(av − v²/2), uses q I(q) = I(q+2) − a I(q+1), scaled by powers of y. */
    private double recurrence(double noncentrality, double a) {
        int steps = (int) Math.ceil(ChiExpansion.LEAST_PRECISION - p);
        double top = p + steps;
        double y = peak(a, top);
        double current = laplace(top, y);
        double next = peak(a, top + 1);
        double rise = (top + 1) * Logarithms.log1p((next - y) / y) + 0.5 * (a * (next - y) - 1);
        double above = laplace(top + 1, next) * Math.exp(rise);
        for (int step = steps - 1; step >= 0; step--) {
            double below = (y * y * above - a * y * current) * (1 / (p + step));
            above = current;
            current = below;
        }
        double logScale = 0.5 * (p * Math.log(y * y / p) + a * y - steps);
        return logScale + Math.log(current * Math.sqrt(2 * p)) - remainder - 0.5 * noncentrality * noncentrality;
    }

    private static double laplace(double q, double y) {
        double precision = q + y * y;
        return ChiExpansion.correction(q, precision) / Math.sqrt(precision);
    }

    /** Returns the positive root of y² − ay − q. */
    private static double peak(double a, double q) {
        double root = Math.sqrt(a * a + 4 * q);
        return a > 0 ? 0.5 * (a + root) : 2 * q / (root - a);
    }
}
