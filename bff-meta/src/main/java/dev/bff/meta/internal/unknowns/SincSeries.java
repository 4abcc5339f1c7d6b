package dev.bff.meta.internal.unknowns;

/**
 * The distribution function of a smooth density that is known at evenly spaced nodes, by Whittaker's cardinal series: a node at v with the mass
 * m adds m (½ + Si(π(x − v) / h) / π), where h is the step and Si the sine integral. Its error is about that of the trapezoid sum at twice the
 * step, where a staircase would be off by half a node's mass.
 */
final class SincSeries {
    /** Up to here Si's power series keeps nine digits, and from here its asymptotic series does. */
    private static final double CROSSOVER = 20;

    private SincSeries() {}

    /** Returns the share of a node's mass that lies below a place so many steps above it. */
    static double shareBelow(double steps) {
        return Double.isInfinite(steps)
                ? Math.max(0, Math.signum(steps))
                : 0.5 + sineIntegral(Math.PI * steps) / Math.PI;
    }

    private static double sineIntegral(double x) {
        double square = x * x;
        if (Math.abs(x) > CROSSOVER) {
            // Si(x) = ±π/2 − f cos x / x − g sin x / x², with f = Σ (−1)ᵏ (2k)! / x²ᵏ and g = Σ (−1)ᵏ (2k + 1)! / x²ᵏ,
            // up to their least terms.
            double f = 0;
            double g = 0;
            double term = 1;
            for (int k = 1; k < CROSSOVER && Math.abs(term) > 1e-9; k += 2) {
                f += term;
                g += k * term;
                term *= -k * (k + 1) / square;
            }
            return Math.copySign(Math.PI / 2, x) - Math.cos(x) / x * f - Math.sin(x) / square * g;
        }
        double term = x;
        double sum = x;
        for (int k = 3; Math.abs(term) > 1e-10; k += 2) {
            term *= -square / (k * (k - 1));
            sum += term / k;
        }
        return sum;
    }
}
