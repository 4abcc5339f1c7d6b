package dev.bff.api;

import org.apiguardian.api.API;

/** Logarithms that likelihoods often need, and that would lose digits or time if written the plain way. */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public final class Logarithms {
    /** From here on, five terms of Stirling's series are good to the last digit. */
    private static final double LARGE = 15;

    private Logarithms() {}

    /** Returns log(1 + x). Java 17 has no fast {@code log1p}; the ratio undoes the rounding of 1 + x. */
    public static double log1p(double x) {
        double rounded = 1 + x;
        return rounded == 1 || rounded == Double.POSITIVE_INFINITY ? x : Math.log(rounded) * (x / (rounded - 1));
    }

    /** Returns log Γ(x) less Stirling's approximation (x − ½) log x − x + ½ log 2π, for x &gt; 0. */
    public static double stirlingRemainder(double x) {
        if (x < LARGE) {
            // Γ(x + 1) = x Γ(x) leads up to the series. Each factor is divided by its end, so that no large logs
            // cancel.
            double steps = Math.ceil(LARGE - x);
            double end = x + steps;
            double product = 1;
            for (int i = 0; i < steps; i++) {
                product *= (x + i) / end;
            }
            return stirlingRemainder(end) + (x - 0.5) * Math.log(end / x) - steps - Math.log(product);
        }
        double inverse = 1 / x;
        double square = inverse * inverse;
        return inverse
                * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680 - square / 1188))));
    }

    /** Returns log Φ(z), the log of the standard normal distribution function, to about thirteen digits in either tail. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public static double logNormalBelow(double z) {
        double size = Math.abs(z);
        double logDensity = -0.5 * (z * z + Math.log(2 * Math.PI));
        if (size < 2) {
            // Φ(z) = ½ + φ(z) (z + z³/3 + z⁵/(3·5) + …), which loses under two digits here.
            double sum = z;
            double term = z;
            for (int k = 3; Math.abs(term) > 1e-17; k += 2) {
                term *= z * z / k;
                sum += term;
            }
            return Math.log(0.5 + Math.exp(logDensity) * sum);
        }
        // Laplace's continued fraction, 1 − Φ(x) = φ(x) / (x + 1 / (x + 2 / (x + …))), has every digit after about 400
        // / x² steps.
        double fraction = size;
        for (int k = 12 + (int) (450 / (z * z)); k > 0; k--) {
            fraction = size + k / fraction;
        }
        double logTail = logDensity - Math.log(fraction);
        return z < 0 ? logTail : log1p(-Math.exp(logTail));
    }
}
